/**
 * The plots of the window. Traces and networks come in, and ChartFX shows their figure. The user's zoom, markers and hidden traces go
 * out as a state that a project stores.
 */
@NullMarked
package org.wafercal.ui.plot;

import org.jspecify.annotations.NullMarked;

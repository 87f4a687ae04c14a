/** The PDF report. It needs no display and no font of the system's. */
@NullMarked
package org.wafercal.report;

import org.jspecify.annotations.NullMarked;

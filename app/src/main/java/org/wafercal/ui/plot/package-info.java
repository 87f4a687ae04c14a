/** Plots over frequency and the Smith chart, drawn with ChartFX. */
@NullMarked
package org.wafercal.ui.plot;

import org.jspecify.annotations.NullMarked;

/**
 * The description of a figure, free of JavaFX. Traces and networks come in. Their values are worked out once, as series, and a
 * {@link org.wafercal.chart.Figure} of those goes out to the window, the exports and the report.
 */
@NullMarked
package org.wafercal.chart;

import org.jspecify.annotations.NullMarked;

/** Views of figures come in. A sheet with legends and notes goes out as SVG or to any painter, and a table as CSV. */
@NullMarked
package org.wafercal.chart.export;

import org.jspecify.annotations.NullMarked;

/** What a figure holds, free of JavaFX. */
@NullMarked
package org.wafercal.chart;

import org.jspecify.annotations.NullMarked;

/**
 * The base of the analysis pages. A page's stored state comes in; results, tables and new calibrations go out.
 *
 * <p>An {@code AnalysisModel} declares the fields and the {@code Computation}s that follow them in the background, and
 * needs no window. An {@code AnalysisPage} places the fields and the actions, and fills a {@code ResultsPane}.
 */
@NullMarked
package org.wafercal.ui.analysis;

import org.jspecify.annotations.NullMarked;

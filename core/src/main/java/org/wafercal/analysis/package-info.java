/** Figures that judge corrected results. */
@NullMarked
package org.wafercal.analysis;

import org.jspecify.annotations.NullMarked;

/** The page that holds calibrations against a reference. */
@NullMarked
package org.wafercal.ui.comparison;

import org.jspecify.annotations.NullMarked;

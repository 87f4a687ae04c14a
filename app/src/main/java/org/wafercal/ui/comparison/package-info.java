/**
 * The page that compares calibrations. A reference, the calibrations or error terms to test, limits and raw devices
 * come in; bounds, verdicts, tables and a stored comparison go out.
 */
@NullMarked
package org.wafercal.ui.comparison;

import org.jspecify.annotations.NullMarked;

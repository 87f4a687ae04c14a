/** Error models, what a solver is given, and the calibration that it returns. */
@NullMarked
package org.wafercal.calibration;

import org.jspecify.annotations.NullMarked;

/** A calibration's points go in; a list that holds a long sweep in half the memory comes out. */
@NullMarked
package org.wafercal.calibration.points;

import org.jspecify.annotations.NullMarked;

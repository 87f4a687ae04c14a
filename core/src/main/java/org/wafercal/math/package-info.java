/** Complex numbers, 2×2 matrices and quantities with units. */
@NullMarked
package org.wafercal.math;

import org.jspecify.annotations.NullMarked;

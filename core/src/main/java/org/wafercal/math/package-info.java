/**
 * Numbers without physics. Complex values, 2×2 matrices and samples go in; products, polynomials and least-squares
 * fits come out. Quantity reads and prints values with their units.
 */
@NullMarked
package org.wafercal.math;

import org.jspecify.annotations.NullMarked;

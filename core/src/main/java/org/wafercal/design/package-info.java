/** Calculators for the design of a coplanar kit. Values are in SI units. */
@NullMarked
package org.wafercal.design;

import org.jspecify.annotations.NullMarked;

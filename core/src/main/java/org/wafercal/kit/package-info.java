/**
 * What the standards are said to be. Dimensions, coefficients, data and attenuator models go in and are validated; an
 * immutable kit comes out, which gives each definition at any frequency.
 */
@NullMarked
package org.wafercal.kit;

import org.jspecify.annotations.NullMarked;

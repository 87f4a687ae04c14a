/** The uncertainty of corrected values after the GUM, built once around the solver. */
@NullMarked
package org.wafercal.uncertainty;

import org.jspecify.annotations.NullMarked;

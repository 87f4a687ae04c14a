/** A corrected device's uncertainty: its sources, its budget, and the checks by Monte Carlo and by a certificate. */
@NullMarked
package org.wafercal.ui.uncertainty;

import org.jspecify.annotations.NullMarked;

/**
 * The Uncertainty page, and the form of a calibration's standard uncertainties, which the wizard shows too. A
 * calibration, the raw measurements of a device and the typed sources come in; the corrected device, its budget, the
 * Monte Carlo and certificate checks, and their tables go out.
 */
@NullMarked
package org.wafercal.ui.uncertainty;

import org.jspecify.annotations.NullMarked;

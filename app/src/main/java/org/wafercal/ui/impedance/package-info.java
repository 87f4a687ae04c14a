/**
 * The two pages that make an impedance traceable: the lines' capacitance, and an attenuator's Zref. A reference
 * calibration and a raw measurement come in; a kit with the measured value goes out.
 */
@NullMarked
package org.wafercal.ui.impedance;

import org.jspecify.annotations.NullMarked;

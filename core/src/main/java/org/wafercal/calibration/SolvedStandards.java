package org.wafercal.calibration;

import org.wafercal.math.Complex;

/**
 * What a calibration found out about its standards at one frequency, at the thru's centre and in the native impedance.
 * What the method or the kit does not give is NaN.
 *
 * @param gamma the lines' propagation constant in 1/m
 * @param attenuator the attenuator's transmission
 * @param nativeImpedance1 the lines' Zc, the attenuator's Z_in, or the impedance of the match on port 1
 * @param nativeImpedance2 the lines' Zc, the attenuator's Z_out, or the impedance of the match on port 2
 */
public record SolvedStandards(
        Complex gamma, Complex reflect, Complex attenuator, Complex nativeImpedance1, Complex nativeImpedance2) {}

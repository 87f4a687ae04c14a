/**
 * WaferCal's library. Data flows one way: files or an instrument give raw measurements, a solve turns them into a
 * calibration, and that corrects devices or is compared. Values are in SI units, and bad input throws InputException.
 */
@NullMarked
package org.wafercal;

import org.jspecify.annotations.NullMarked;

/**
 * The page that compensates a calibration for another substrate. A calibration on the kit's wafer comes in, with a
 * calibration or a line on the device's wafer; ΔCp and the compensated calibration go out.
 */
@NullMarked
package org.wafercal.ui.substrate;

import org.jspecify.annotations.NullMarked;

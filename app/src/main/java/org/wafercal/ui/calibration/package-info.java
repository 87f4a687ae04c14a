/** A solved calibration: its evidence, and correcting and verifying a device with it. */
@NullMarked
package org.wafercal.ui.calibration;

import org.jspecify.annotations.NullMarked;

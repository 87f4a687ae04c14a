/**
 * A solved calibration comes in. Out go its plots, findings and tables, and a device that is corrected with it and
 * checked against limits and a reference. The wizard's last two steps show the same panes.
 */
@NullMarked
package org.wafercal.ui.calibration;

import org.jspecify.annotations.NullMarked;

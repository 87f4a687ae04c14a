/** The page that compensates a calibration for another substrate. */
@NullMarked
package org.wafercal.ui.substrate;

import org.jspecify.annotations.NullMarked;

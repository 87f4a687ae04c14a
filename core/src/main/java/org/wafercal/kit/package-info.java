/** Calibration kits: the standards, and what is known about them. Values are in SI units. */
@NullMarked
package org.wafercal.kit;

import org.jspecify.annotations.NullMarked;

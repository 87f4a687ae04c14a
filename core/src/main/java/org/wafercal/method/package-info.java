/** The solvers: pure functions from a kit and its readings to a calibration. */
@NullMarked
package org.wafercal.method;

import org.jspecify.annotations.NullMarked;

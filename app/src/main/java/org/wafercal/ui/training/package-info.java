/** The virtual probe station, the lessons and the fault-finding exercise. All their data is simulated. */
@NullMarked
package org.wafercal.ui.training;

import org.jspecify.annotations.NullMarked;

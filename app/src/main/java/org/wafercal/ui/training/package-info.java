/**
 * The Learn menu: lessons, a virtual probe station and an exercise with a hidden fault. A student's settings or a seed
 * come in, and the simulator and the real solvers make the data. Plots, verdicts and result files go out.
 */
@NullMarked
package org.wafercal.ui.training;

import org.jspecify.annotations.NullMarked;

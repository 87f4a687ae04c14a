/**
 * A simulated probe station. A kit, a sweep, imperfections and a seed go in; raw measurements come out, with the truth
 * behind them.
 */
@NullMarked
package org.wafercal.simulation;

import org.jspecify.annotations.NullMarked;

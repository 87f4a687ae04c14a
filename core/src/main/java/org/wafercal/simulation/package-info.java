/** A simulated probe station, for lessons, samples and trying a kit. */
@NullMarked
package org.wafercal.simulation;

import org.jspecify.annotations.NullMarked;

/**
 * Network analysers over SCPI on a TCP socket. An address and a job go in; raw measurements come out, or error terms
 * are stored. {@code Analyser} chooses a maker's driver, which talks through {@code link}. {@code VirtualAnalyser}
 * serves the simulator in the same dialects.
 */
@NullMarked
package org.wafercal.instrument;

import org.jspecify.annotations.NullMarked;

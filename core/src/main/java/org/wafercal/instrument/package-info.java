/** Network analysers over SCPI on a TCP socket, and a virtual analyser that serves the simulator. */
@NullMarked
package org.wafercal.instrument;

import org.jspecify.annotations.NullMarked;

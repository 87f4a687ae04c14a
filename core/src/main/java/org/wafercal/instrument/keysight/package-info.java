/** The steps of a job go in, and the commands of a Keysight PNA come out. */
@NullMarked
package org.wafercal.instrument.keysight;

import org.jspecify.annotations.NullMarked;

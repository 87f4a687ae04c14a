/** The steps of a job go in, and the commands of a LibreVNA come out. */
@NullMarked
package org.wafercal.instrument.librevna;

import org.jspecify.annotations.NullMarked;

/** The steps of a job go in, and the commands of an Anritsu VectorStar come out. */
@NullMarked
package org.wafercal.instrument.anritsu;

import org.jspecify.annotations.NullMarked;

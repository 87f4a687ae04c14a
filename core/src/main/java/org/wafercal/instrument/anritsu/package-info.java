/** The steps of a job go in, and the commands of an Anritsu VectorStar come out. */
package org.wafercal.instrument.anritsu;

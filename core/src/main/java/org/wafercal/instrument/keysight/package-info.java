/** The steps of a job go in, and the commands of a Keysight PNA come out. */
package org.wafercal.instrument.keysight;

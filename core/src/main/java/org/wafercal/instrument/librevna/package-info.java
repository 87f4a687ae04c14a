/** The steps of a job go in, and the commands of a LibreVNA come out. */
package org.wafercal.instrument.librevna;

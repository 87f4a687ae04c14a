/**
 * Crosstalk between the probes, as a second tier behind the error terms of any two-port method. The raw measurements of
 * pairs of loads go in, which need not be known. Each point of the calibration comes out with its four terms.
 *
 * <p>After D. F. Williams and others, 2014.
 */
package org.wafercal.method.crosstalk;

/**
 * A band within a wider sweep. The readings of both go in; a calibration of the band comes out, whose roots, signs and
 * fits are those of the wider sweep.
 */
package org.wafercal.method.band;

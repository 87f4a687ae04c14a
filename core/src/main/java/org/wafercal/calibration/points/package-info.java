/**
 * The points of a sweep. Raw measurements, or the points of a calibration, go in. Their values come out by name, for
 * some of the frequencies, or from as little memory as the length of the sweep calls for.
 */
package org.wafercal.calibration.points;

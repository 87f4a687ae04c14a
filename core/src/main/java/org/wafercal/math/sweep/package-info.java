/**
 * What runs at every point of a sweep, made to be quick and small: matrices and their storage, phases, the median, and
 * the sharing of points among cores.
 */
package org.wafercal.math.sweep;

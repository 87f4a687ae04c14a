/**
 * The kit calculators. A substrate, a band and a film's resistance go in; the dimensions of lines and attenuators come
 * out, with the scatter that they predict.
 */
@NullMarked
package org.wafercal.design;

import org.jspecify.annotations.NullMarked;

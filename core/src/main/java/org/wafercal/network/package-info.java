/**
 * S-parameters over a frequency grid, in pseudo-waves with the time dependence e^(+jωt). A network goes in; the same
 * device comes out as other parameters, at another reference plane or impedance, or free of switch terms.
 */
@NullMarked
package org.wafercal.network;

import org.jspecify.annotations.NullMarked;

/**
 * Uncertainty after the GUM. A solve's inputs with their stated uncertainties, and a raw device, go in; its budget
 * comes out, from derivatives of the solver or from Monte Carlo trials.
 */
@NullMarked
package org.wafercal.uncertainty;

import org.jspecify.annotations.NullMarked;

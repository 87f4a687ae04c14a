/** One- and two-port networks in pseudo-waves, with the time dependence e^(+jωt). */
@NullMarked
package org.wafercal.network;

import org.jspecify.annotations.NullMarked;

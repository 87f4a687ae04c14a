/** The pages that make a reference impedance traceable: the attenuator's model and the lines' capacitance. */
@NullMarked
package org.wafercal.ui.impedance;

import org.jspecify.annotations.NullMarked;

package org.wafercal.ui.wizard;

import org.wafercal.math.Quantity;

/** Values as the wizard's fields show them. */
final class Fields {
    private Fields() {}

    /** With every digit, so that showing a value does not change it. */
    static String text(double value, Quantity kind) {
        return kind.formatExactly(value).replace("um", "µm").replace("ohm", "Ω");
    }
}

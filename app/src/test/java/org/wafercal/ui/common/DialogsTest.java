package org.wafercal.ui.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wafercal.io.files.NetworkFormat;

class DialogsTest {
    @Test
    void theFiltersForMeasurementsOfferEveryFormatOfTheRegistry() {
        for (Dialogs.Kind kind : List.of(Dialogs.Kind.MEASUREMENT, Dialogs.Kind.ANY)) {
            assertThat(kind.patterns()).contains("*.sdatcv", "*.s?p", "*.s??p");
            NetworkFormat.allExtensions()
                    .forEach(extension -> assertThat(kind.patterns()).contains("*." + extension));
        }
    }
}

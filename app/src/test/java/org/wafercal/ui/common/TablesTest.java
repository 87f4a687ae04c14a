package org.wafercal.ui.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wafercal.ui.ModelTest;

class TablesTest extends ModelTest {
    @Test
    void copiedRowsStayTextInASpreadsheet() {
        String copied = onFxThread(() -> Tables.text(
                List.of("=A1", "-1.5 dB", "-2+cmd", "a\tb"), List.of(Tables.<String>column("Name", name -> name))));
        assertThat(copied).isEqualTo("Name\n'=A1\n-1.5 dB\n'-2+cmd\na b\n");
    }
}

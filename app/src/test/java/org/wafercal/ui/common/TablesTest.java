package org.wafercal.ui.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.TableColumn;
import org.junit.jupiter.api.Test;
import org.wafercal.ui.ModelTest;

class TablesTest extends ModelTest {
    @Test
    void copiedRowsStayTextInASpreadsheet() {
        String copied = onFxThread(() -> {
            List<TableColumn<String, String>> columns = List.of(Tables.column("Name", name -> name));
            ObservableList<String> rows = FXCollections.observableArrayList("=A1", "-1.5 dB", "-2+cmd", "a\tb");
            return Tables.text(Tables.of("table", rows, "", columns).getItems(), columns);
        });
        assertThat(copied).isEqualTo("Name\n'=A1\n-1.5 dB\n'-2+cmd\na b\n");
    }
}

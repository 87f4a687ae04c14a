package org.wafercal.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import javafx.scene.control.Button;
import javafx.scene.input.Clipboard;
import org.junit.jupiter.api.Test;

class LogJourneyTest extends WindowTest {
    @Test
    void failuresOfAJobAndOfAThreadAreShownCopiedAndSavedWithoutTheirValues() {
        interact(() -> services()
                .background()
                .run("Parsing", () -> Double.parseDouble("0.7712345x"), value -> {}, dialogs::error));
        awaitIdle();
        Workbench.report(new ArithmeticException("0.4498765"), dialogs);
        settle();
        assertThat(dialogs.told)
                .hasSize(2)
                .allMatch(message ->
                        message.contains(userFolder().resolve("wafercal.log").toString()));

        Path copy = folder.resolve("log.txt");
        dialogs.forms.add(form -> ((Button) form.lookup("#copy-log")).fire());
        menu("Show log", copy);
        assertThat(copy)
                .hasContent(onFxThread(() -> Clipboard.getSystemClipboard().getString()))
                .content()
                .contains("NumberFormatException", "ArithmeticException", "at org.wafercal.ui.LogJourneyTest")
                .doesNotContain("7712345", "4498765");
    }
}

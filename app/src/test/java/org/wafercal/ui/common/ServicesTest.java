package org.wafercal.ui.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wafercal.ui.ModelTest;

class ServicesTest extends ModelTest {
    private static final String RAW = "Freq(Hz),S11(REAL),S11(IMAG)\n1000000000,0.5,0\n";

    @Test
    void anExportReplacesNeitherAFileOfTheProjectNorOneOfThePage() throws IOException {
        Path listed = Files.writeString(folder.resolve("listed.csv"), RAW);
        Path own = Files.writeString(folder.resolve("own.csv"), RAW);
        Path other = Files.writeString(folder.resolve("other.csv"), RAW);
        add(ItemType.MEASUREMENT, listed);

        for (Path target : List.of(listed, own, other)) {
            dialogs.answers.add(target);
            act(() -> services.export(
                    "Export", Dialogs.Kind.TABLE, "a.csv", () -> new byte[0], () -> List.of(own), () -> {}));
        }

        assertThat(listed).hasContent(RAW);
        assertThat(own).hasContent(RAW);
        assertThat(other).isEmptyFile();
        assertThat(dialogs.told).hasSize(2).allMatch(message -> message.contains("is one of the inputs"));
    }
}

package org.wafercal.ui.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFilesTest {
    private static final Path FIXTURE = Path.of("../core/src/test/resources/formats/exercise-1.csv");

    @TempDir
    private Path folder;

    @Test
    void theFirstFormatStillOpens() throws IOException {
        Diagnosis stored = new Diagnosis("007", 1, Fault.BAD_CONTACT, "line-1", "It stands out, even at 2 GHz");
        assertThat(ResultFiles.read(FIXTURE)).isEqualTo(stored);
        assertThat(ResultFiles.toBytes(stored)).isEqualTo(Files.readAllBytes(FIXTURE));
    }

    @Test
    void namesSurviveAndStayText() throws IOException {
        List<String> names = List.of("=1+1", "-3", "@A1", "007", "'t", "Zoé \"Z\"; =B2, x");
        for (String name : names) {
            Files.write(
                    folder.resolve(names.indexOf(name) + ".csv"),
                    ResultFiles.toBytes(new Diagnosis(name, 1, Fault.DRIFT, "", "+a\nb")));
        }
        List<ResultFiles.Entry> entries = ResultFiles.collect(folder).entries();
        assertThat(entries).extracting(entry -> entry.diagnosis().student()).containsExactlyInAnyOrderElementsOf(names);
        assertThat(new String(ResultFiles.toTable(entries), StandardCharsets.UTF_8))
                .startsWith(
                        "\uFEFF\"student\",\"seed\",\"diagnosis\",\"line\",\"fault\",\"fault_lines\",\"mark\",\"evidence\",\"file\",\"simulated\"")
                .contains("\n\"'=1+1\",1,\"drift\",\"\",\"bad-contact\",\"line-1\",\"wrong\",\"'+a b\",\"'0.csv\",1\n")
                .contains("\n\"'-3\",", "\n\"'@A1\",", "\n\"'007\",", "\n\"Zoé \"\"Z\"\"; =B2, x\",");
    }

    @Test
    void aBadFileIsNamedAndStopsNoOther() throws IOException {
        String good = Files.readString(FIXTURE);
        Files.writeString(folder.resolve("good.csv"), good.replace("\n", "\r\n") + "\r\n");
        Map<String, String> bad = Map.of(
                "cut.csv", good.substring(0, good.length() - 5),
                "empty.csv", "",
                "fault.csv", good.replace("bad-contact", "gremlins"),
                "newer.csv", good.replace("/1", "/2"),
                "other.csv", "frequency_hz\n1\n",
                "seed.csv", good.replace(",1,", ",-1,"));
        for (Map.Entry<String, String> each : bad.entrySet()) {
            Files.writeString(folder.resolve(each.getKey()), each.getValue());
        }
        ResultFiles.Collected collected = ResultFiles.collect(folder);
        assertThat(collected.entries())
                .singleElement()
                .matches(entry -> entry.diagnosis().mark() == Exercise.Mark.RIGHT);
        assertThat(collected.refused()).hasSameSizeAs(bad.keySet());
        assertThat(String.join("\n", collected.refused()))
                .contains(bad.keySet())
                .contains("newer release");
    }
}

package org.wafercal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No command destroys a measurement, and none keeps copies of its own results. */
class LoseNothingTest {
    @TempDir
    private static Path data;

    @TempDir
    private Path out;

    /** Two visits to the station, whose results all differ. */
    @BeforeAll
    static void calibrate() throws IOException {
        for (String seed : List.of("1", "2")) {
            Path day = data.resolve(seed);
            Run.succeeding("simulate", "--points", "44", "--seed", seed, "-o", day);
            Path recipe = day.resolve("multiline-trl.recipe.json");
            Files.writeString(
                    recipe,
                    Files.readString(recipe).replace("\"method\"", "\"uncertainty\": {\"noise\": 1e-4}, \"method\""));
            Run.succeeding("solve", recipe, "-o", day.resolve("c.wcal"));
            Run.succeeding(
                    "apply",
                    day.resolve("c.wcal"),
                    day.resolve("raw/amplifier.s2p"),
                    "-o",
                    day.resolve("corrected"),
                    "--uncertainty");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve IN/multiline-trl.recipe.json -o OUT/c.wcal | c.wcal
            apply IN/c.wcal IN/raw/amplifier.s2p -o OUT | amplifier.s2p
            apply IN/c.wcal IN/raw/amplifier.s2p -o OUT --uncertainty | amplifier.uncertainty.csv
            apply IN/c.wcal IN/raw/amplifier.s2p -o OUT --uncertainty --keep-going | amplifier.sdatcv
            export IN/c.wcal --what error-terms -o OUT/e.cti | e.cti
            export IN/c.wcal --what error-terms -o OUT/e.csv | e.csv
            export IN/c.wcal --what quality -o OUT/q.csv | q.csv
            compare IN/c.wcal IN/../1/c.wcal -o OUT/b.csv | b.csv
            characterize IN/c.wcal IN/raw/attenuator-10db.s2p --kit gaas --standard attenuator-10db --model table -o OUT/k.json --table OUT/z.csv | z.csv
            capacitance IN/c.wcal --resistance 8.5ohm/cm --table OUT/c.csv -o OUT/k.json | k.json
            substrate IN/c.wcal --line IN/raw/thru.s2p --length 550um --permittivity 6.95 -o OUT/s.csv | s.csv
            uncertainty IN/c.wcal IN/raw/amplifier.s2p -o OUT/u.csv | u.csv
            report IN/c.wcal --campaign IN/raw/amplifier.s2p --value S21:dB:10GHz --table OUT/t.csv -o OUT/r.pdf | t.csv
            convert IN/corrected/amplifier.s2p -o OUT/a.ts | a.ts
            convert IN/corrected/amplifier.s2p -o OUT/a.cti | a.cti
            convert IN/corrected/amplifier.s2p -o OUT/a.mdf | a.mdf
            convert IN/corrected/amplifier.s2p -o OUT/a.csv | a.csv
            design lengths --effective-permittivity 7 --band 2GHz:9GHz --thru 550um --lines DAYmm --table OUT/t.csv | t.csv
            """)
    void aMeasurementIsKeptAndAnEarlierResultIsNot(String call, String target) throws IOException {
        Path raw = data.resolve("1/raw/thru.s2p");
        Files.copy(raw, out.resolve(target));
        assertThat(run(call, 1).err()).containsOnlyOnce("is kept as " + out.resolve(target + ".replaced-1"));
        Map<String, String> first = FolderContent.of(out);

        assertThat(run(call, 2).err()).doesNotContain("kept as");
        assertThat(FolderContent.of(out)).containsOnlyKeys(first.keySet()).isNotEqualTo(first);
        assertThat(out.resolve(target + ".replaced-1")).hasSameBinaryContentAs(raw);
    }

    @ParameterizedTest
    @ValueSource(strings = {"s2p", "ts", "cti", "mdf", "csv"})
    void aRawFileThatWasOnlyConvertedIsKept(String extension) throws IOException {
        String call = "convert IN/raw/amplifier.s2p -o OUT/a." + extension;
        run(call, 1);
        run(call, 1);
        Map<String, String> first = FolderContent.of(out);
        assertThat(first).hasSize(1);

        run(call, 2);
        run(call, 1);
        assertThat(FolderContent.of(out))
                .hasSize(3)
                .containsEntry("a." + extension + ".replaced-1", first.get("a." + extension));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --keep-going"})
    void correctingAgainLeavesNoStaleUncertainty(String mode) throws IOException {
        String call = "apply IN/c.wcal IN/raw/amplifier.s2p -o OUT" + mode;
        run(call + " --uncertainty", 1);
        assertThat(run(call, 2).err())
                .containsOnlyOnce("amplifier.sdatcv belonged to the earlier result, and was removed");
        assertThat(FolderContent.of(out)).containsOnlyKeys("amplifier.s2p");

        // Another writer's values stand in the same layout as ours, even beside our table.
        run(call + " --uncertainty", 1);
        Path certificate = data.resolve("2/corrected/amplifier.sdatcv");
        Files.write(out.resolve("amplifier.sdatcv"), Files.readAllBytes(certificate));
        run(call, 2);
        assertThat(FolderContent.of(out)).containsOnlyKeys("amplifier.s2p", "amplifier.sdatcv.replaced-1");
        assertThat(out.resolve("amplifier.sdatcv.replaced-1")).hasSameBinaryContentAs(certificate);
    }

    @Test
    void convertingLeavesTheUncertaintyOfTheOriginalUnlessItReplacesThat() throws IOException {
        run("apply IN/c.wcal IN/raw/amplifier.s2p -o OUT --uncertainty", 1);
        run("convert OUT/amplifier.s2p -o OUT/amplifier.cti", 1);
        assertThat(FolderContent.of(out)).hasSize(4);
        run("convert IN/raw/thru.s2p -o OUT/amplifier.s2p", 1);
        assertThat(FolderContent.of(out)).containsOnlyKeys("amplifier.s2p", "amplifier.cti");
    }

    @Test
    void aFailedOrStrictRunMovesNothing() throws IOException {
        run("apply IN/c.wcal IN/raw/amplifier.s2p -o OUT --uncertainty", 1);
        Files.copy(data.resolve("1/raw/thru.s2p"), out.resolve("thru.s2p"));
        Map<String, String> before = FolderContent.of(out);
        for (String last : List.of("IN/raw/amplifier.s2p IN/missing.s2p", "IN/corrected/amplifier.s2p --strict")) {
            assertThat(Run.of(words("apply IN/c.wcal -o OUT IN/raw/thru.s2p " + last, 2))
                            .status())
                    .isEqualTo(1);
            assertThat(FolderContent.of(out)).isEqualTo(before);
        }
    }

    @Test
    void aKeptFileIsNoNewDevice() throws IOException {
        Files.copy(data.resolve("1/raw/thru.s2p"), out.resolve("amplifier.s2p"));
        run("convert IN/raw/amplifier.s2p -o OUT/amplifier.s2p", 1);
        run("apply IN/c.wcal OUT -o OUT/new", 1);
        assertThat(FolderContent.of(out))
                .containsOnlyKeys("amplifier.s2p", "amplifier.s2p.replaced-1", "new", "new/amplifier.s2p");
    }

    @Test
    void aSimulationReplacesAnEarlierOneWithoutCopies() throws IOException {
        run("simulate --points 3 --seed DAY -o OUT", 1);
        Map<String, String> first = FolderContent.of(out);
        run("simulate --points 3 --seed DAY -o OUT", 2);
        assertThat(FolderContent.of(out)).containsOnlyKeys(first.keySet()).isNotEqualTo(first);
    }

    private Run run(String call, int day) {
        return Run.succeeding(words(call, day));
    }

    private Object[] words(String call, int day) {
        return Stream.of(call.replace("DAY", "" + day).split(" "))
                .map(word -> word.startsWith("IN/")
                        ? data.resolve("" + day) + word.substring(2)
                        : word.startsWith("OUT") ? out + word.substring(3) : word)
                .toArray();
    }
}

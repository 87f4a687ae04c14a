package org.wafercal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.InputException;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.StationProfiles;

class StationFormatTest {
    private static final Path FORMATS = Path.of("src/test/resources/formats");
    private static final Path PROFILE = FORMATS.resolve("station-1.json");
    private static final Path RECIPE = FORMATS.resolve("recipe-1-station.json");

    @TempDir
    Path folder;

    @Test
    void theFirstVersionOpensAndIsWrittenAlike() throws IOException {
        StationProfile profile = StationProfiles.read(PROFILE);
        assertEquals(1.5 * 3e-4, profile.size(UncertaintySource.NOISE, 5.05e9), 1e-15);
        assertEquals(1.5e-6, profile.size(UncertaintySource.PLACEMENT, 10e9));
        assertEquals(26, profile.degreesOfFreedom());
        assertEquals(List.of("thru", "line1", "line2", "short"), profile.standards());
        assertEquals(LocalDate.of(2026, 12, 24), profile.origin().orElseThrow().date());
        assertEquals(Files.readString(PROFILE).replace("\r", ""), new String(StationProfiles.toBytes(profile), UTF_8));
    }

    @Test
    void aRecipeNamesAProfileAndIsWrittenWithAllOfIt() {
        SolveJob job = SolveJob.read(RECIPE);
        InputUncertainty read = job.recipe().settings().uncertainty();
        assertTrue(read.fromData());
        assertEquals(Set.of(UncertaintySource.LINE_LENGTH), read.examples());
        assertEquals(StationProfiles.read(PROFILE), read.profile().orElseThrow());
        assertTrue(job.inputs().contains(PROFILE));
        assertEquals(
                read,
                RecipeFormat.parse(RecipeFormat.toBytes(job.recipe()), "stored")
                        .settings()
                        .uncertainty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            station/1          | station/2        | Open it with a newer release
            wafercal-station/1 | wafercal-kit/1   | Check that it is the right file
            2026-12-24         | 24.12.2026       | line 3: date: This is not a date
            "noise"            | "nose"           | Did you mean "noise"?
            "noise"            | "lineLength"     | Unknown key "lineLength"
            1.5 um             | 1.5 fF           | line 6: sizes.placement: "1.5 fF" is not a length
            0.002              | -0.002           | line 7: sizes.drift: A standard uncertainty must be zero or more
            26.0               | 0                | line 10: degreesOfFreedom: A number above zero
            "10 GHz": 1.0      | "10 GHz": 0      | line 13: scale.10 GHz: A number above zero
            "10 GHz"           | "10"             | line 13: scale.10: "10" is not a frequency
            "10 GHz"           | "200 GHz"        | scale: Frequencies must rise
            9f86               | ''               | calibration.sha256: A SHA-256
            "simulated": false,| ''               | The key "simulated" is missing
            """)
    void aBadProfileIsRefusedWithItsPlace(String right, String wrong, String message) throws IOException {
        Files.writeString(
                folder.resolve("station-1.json"), Files.readString(PROFILE).replace(right, wrong));
        String error = errorOf(Files.readString(RECIPE));
        assertTrue(error.contains("line 8: uncertainty.profile: " + folder.resolve("station-1.json")), error);
        assertTrue(error.contains(message), error);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "station-1.json" | "gone.json" | gone.json does not exist
            "station-1.json" | true        | uncertainty.profile: Some text in quotes
            "station-1.json" | {}          | uncertainty.profile: "format": "wafercal-station/1" is needed
            true             | "yes"       | uncertainty.fromData: Write true or false
            "fromData"       | "fromdata"  | Did you mean "fromData"?
            ["lineLength"]   | ["noise"]   | "noise" is marked as an example, but has no value
            ["lineLength"]   | true        | uncertainty.examples: A list
            """)
    void aBadKeyOfTheRecipeIsRefused(String right, String wrong, String message) throws IOException {
        String error = errorOf(Files.readString(RECIPE).replace(right, wrong));
        assertTrue(error.contains(message), error);
    }

    @Test
    void aStoredRecipeReadsNoProfileFromTheDisk() throws IOException {
        byte[] recipe = Files.readAllBytes(RECIPE);
        String error = assertThrows(InputException.class, () -> RecipeFormat.parse(recipe, RECIPE.toString()))
                .getMessage();
        assertTrue(error.contains("Put the profile itself here"), error);
    }

    private String errorOf(String recipe) throws IOException {
        Path file = Files.writeString(folder.resolve("recipe.json"), recipe);
        return assertThrows(InputException.class, () -> SolveJob.read(file)).getMessage();
    }
}

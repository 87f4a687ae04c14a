package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.ReferenceCases;
import org.wafercal.io.Recipe;
import org.wafercal.kit.Kit;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.simulation.Imperfections;

class ProposalTest {
    private static final Path SAMPLE = Path.of("../sample-measurements");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "wafer-lines, multiline",
        "pcb-attenuator, multiline",
        "pcb-attenuator, lar",
        "simulated-lar, multiline",
        "simulated-lar, lar",
        "repeated-waves, multiline"
    })
    void proposesWhatTheCasesRecipesSay(String name, String recipeName) {
        Path source = ReferenceCases.resolve(name);
        SolveJob job = SolveJob.read(source.resolve(recipeName + ".recipe.json"));
        Recipe recipe = job.recipe().withPaths("", path -> source.resolve(path).toString());
        Proposal proposal = Proposal.of(job.kit(), NetworkFiles.in(source.resolve("raw")));
        recipe.measurements()
                .forEach((id, reading) -> assertThat(proposal.standards().get(id))
                        .as(id)
                        .matches(match ->
                                match.reading().equals(reading) && match.confidence() != Proposal.Confidence.LOW));
        assertThat(proposal.switchTerms().map(Proposal.Match::reading)).isEqualTo(recipe.switchTerms());
        assertThat(files(proposal).values())
                .doesNotContain("step_line.s2p", "amplifier.s2p", "series-resistor.s2p", "series-capacitor.s2p");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wafer-lines", "pcb-attenuator", "simulated-lar", "sample"})
    void theDataAloneGivesTheSameAnswer(String name) throws IOException {
        Path source = name.equals("sample") ? SAMPLE : ReferenceCases.resolve(name);
        Kit kit = Kits.load("kit.json", source);
        List<Path> raw = new ArrayList<>(NetworkFiles.in(source.resolve("raw")));
        Proposal named = Proposal.of(kit, raw);
        Collections.shuffle(raw, new Random(4));
        Map<String, String> newNames = new HashMap<>();
        for (Path file : raw) {
            Path copy = folder.resolve(
                    "scan" + newNames.size() + NetworkFiles.name(file).replaceFirst(".*\\.", "."));
            newNames.put(file.toString(), Files.copy(file, copy).toString());
        }
        Proposal scrambled = Proposal.of(kit, NetworkFiles.in(folder));
        assertThat(scrambled.standards().keySet()).isEqualTo(kit.standards().keySet());
        boolean twoReflects = kit.standards().containsKey("open");
        scrambled.standards().forEach((id, match) -> {
            if (twoReflects && Set.of("short", "open").contains(id)) {
                assertThat(match.confidence()).isEqualTo(Proposal.Confidence.LOW);
                assertThat(match.reason()).contains("cannot tell a short from an open");
            } else {
                assertThat(match.reading())
                        .as(id)
                        .isEqualTo(Objects.requireNonNull(named.standards().get(id))
                                .reading()
                                .withPaths(path -> newNames.getOrDefault(path, "")));
            }
        });
        assertThat(scrambled.switchTerms().orElseThrow().reading())
                .isEqualTo(
                        named.switchTerms().orElseThrow().reading().withPaths(path -> newNames.getOrDefault(path, "")));
    }

    @Test
    void thePhaseOutranksNamesThatWereSwapped() throws IOException {
        Path source = ReferenceCases.resolve("wafer-lines");
        List<String> microns = List.of("0200", "0450", "0900", "1800", "3500", "5250");
        for (int i = 0; i < microns.size(); i++) {
            Files.copy(
                    source.resolve("raw/MPI_line_" + microns.get(i) + "u.s2p"),
                    folder.resolve("line_" + microns.get((i + 2) % 6) + "u.s2p"));
        }
        Proposal proposal = Proposal.of(Kits.load("kit.json", source), NetworkFiles.in(folder));
        assertThat(files(proposal).values())
                .containsExactly(
                        "line_0900u.s2p",
                        "line_1800u.s2p",
                        "line_3500u.s2p",
                        "line_5250u.s2p",
                        "line_0200u.s2p",
                        "line_0450u.s2p");
        assertThat(proposal.standards().values())
                .allMatch(match -> match.confidence() == Proposal.Confidence.LOW
                        && match.reason().contains("its name suggests"));
    }

    @Test
    void missingStandardsAreNotFilledWithDevicesOrTheOtherReflect() throws IOException {
        for (String name :
                List.of("line-1", "line-2", "line-4", "open", "amplifier", "series-resistor", "series-capacitor")) {
            Files.copy(SAMPLE.resolve("raw/" + name + ".s2p"), folder.resolve(name + ".s2p"));
        }
        Files.writeString(folder.resolve("broken.s2p"), "# Hz S RI R 50\n1 2 three\n");
        Proposal proposal = Proposal.of(Kits.bundled("gaas"), NetworkFiles.in(folder));
        assertThat(files(proposal))
                .isEqualTo(Map.of(
                        "line-1", "line-1.s2p", "line-2", "line-2.s2p", "line-4", "line-4.s2p", "open", "open.s2p"));
        assertThat(proposal.switchTerms()).isEmpty();
        assertThat(proposal.notes()).singleElement().asString().contains("broken.s2p");
    }

    @Test
    void joinsTheFilesOfTwoPorts() {
        Path source = ReferenceCases.resolve("coax-certified");
        Proposal proposal = Proposal.of(Kits.load("kit.json", source), NetworkFiles.in(source.resolve("raw")));
        assertThat(files(proposal))
                .containsEntry("match", "match_p1_S_param_001.s2p match_p2_S_param_001.s2p")
                .containsEntry("thru", "thru_S_param_001.s2p")
                .containsEntry("adapter", "thru_S_param_001.s2p");
    }

    @Test
    void namesStandInWhereTheSweepIsTooCoarseForThePhase() throws IOException {
        new Simulation("alumina", FrequencyGrid.of(1e9, 150e9), Imperfections.NONE, 1).writeTo(folder);
        Map<String, String> names = Map.of(
                "thru",
                "W3_line_0500u.s2p",
                "line-1",
                "W3_line_950um.s2p",
                "line-2",
                "line_1_45mm.s2p",
                "line-3",
                "L6.55mm.S2P",
                "short",
                "W3_short_500um.s2p");
        for (Map.Entry<String, String> name : names.entrySet()) {
            Files.copy(folder.resolve("raw/" + name.getKey() + ".s2p"), folder.resolve(name.getValue()));
        }
        assertThat(files(Proposal.of(Kits.bundled("alumina"), NetworkFiles.in(folder))))
                .isEqualTo(names);
    }

    @ParameterizedTest
    @CsvSource({
        "alumina, 1e7, 5e7, 11",
        "alumina, 1e8, 2e9, 39",
        "alumina, 1e9, 110e9, 110",
        "gaas, 1e8, 1e9, 10",
        "gaas, 30e9, 32e9, 21",
        "gaas, 2e9, 40e9, 20",
        "gaas, 5e9, 5e9, 1"
    })
    void rightNamesAreFollowedOnAnySweep(String kit, double from, double to, int points) {
        new Simulation(kit, FrequencyGrid.linear(from, to, points), Imperfections.TYPICAL, points).writeTo(folder);
        Proposal proposal = Proposal.of(Kits.bundled(kit), NetworkFiles.in(folder.resolve("raw")));
        assertThat(files(proposal))
                .isEqualTo(Kits.bundled(kit).standards().keySet().stream()
                        .collect(Collectors.toMap(id -> id, id -> id + ".s2p")));
        assertThat(proposal.standards())
                .allSatisfy((id, match) -> assertThat(match.confidence()).as(id).isNotEqualTo(Proposal.Confidence.LOW));
    }

    private static Map<String, String> files(Proposal proposal) {
        Map<String, String> names = new LinkedHashMap<>();
        proposal.standards()
                .forEach((id, match) -> names.put(
                        id,
                        match.reading().paths().stream()
                                .map(path -> NetworkFiles.name(Path.of(path)))
                                .collect(Collectors.joining(" "))));
        return names;
    }
}

package org.wafercal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.Product;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Scripts that were written for release 0.2.0 keep working: no command, option, named value or table column goes or
 * moves. {@link #main} wrote the lists, with that release on the class path in place of this one.
 */
class ReleasedCommandsTest {
    private static final Path COMMANDS = Path.of("src/test/resources/release-0.2.0/commands.txt");
    private static final Path TABLES = Path.of("src/test/resources/release-0.2.0/tables.txt");

    /** In a call, it stands for the folder of the simulated files. */
    private static final String FOLDER = "~";

    private static final String REQUIRES = ": requires ";

    private static final String UNCERTAINTY = """
            "uncertainty": {"noise": 1e-4, "contactCapacitance": "0.1 fF", "placement": "1 um", "lineLength": "2 um",
              "lineCapacitance": "0.01 pF/cm", "reflectAsymmetry": "2 um", "definitions": 0.002, "dcResistance": 0.05,
              "substrateCapacitance": "0.1 fF"}, "method"\
            """;

    /** The message for a wrong value lists the right ones. */
    private static final List<String> WRONG_VALUES = List.of(
            "export c.wcal -o t.csv --what",
            "characterize ~/multiline-trl.wcal ~/raw/attenuator-10db.s2p --kit gaas --standard attenuator-10db -o ~/k.json --model",
            "design attenuator --attenuation 10dB --topology",
            "virtual-vna --dialect");

    private static final List<String> TABLE_CALLS = List.of(
            "export ~/multiline-trl.wcal --what error-terms -o",
            "export ~/one-port.wcal --what error-terms -o",
            "export ~/multiline-trl.wcal --what propagation -o",
            "export ~/multiline-trl.wcal --what impedance -o",
            "export ~/larr.wcal --what impedance -o",
            "export ~/lrm.wcal --what impedance -o",
            "export ~/multiline-trl.wcal --what quality -o",
            "export ~/multiline-trl.wcal --what standards -o",
            "export ~/larr.wcal --what standards -o",
            "compare ~/lrm.wcal ~/multiline-trl.wcal -o",
            "compare ~/lrm.wcal identity -o",
            "characterize ~/multiline-trl.wcal ~/raw/attenuator-10db.s2p --kit gaas --standard attenuator-10db --model circuit -o ~/k.json --table",
            "capacitance ~/multiline-trl.wcal --load ~/raw/match.s2p --resistance 50 --to 20GHz --table",
            "substrate ~/multiline-trl.wcal ~/lrm.wcal -o",
            "uncertainty ~/larr.wcal ~/raw/amplifier.s2p --monte-carlo 100 -o",
            "uncertainty ~/multiline-trl.wcal ~/raw/amplifier.s2p -o",
            "uncertainty ~/one-port.wcal ~/raw-one-port/load.s1p -o",
            "convert ~/truth/amplifier.s2p -o",
            "convert ~/raw-one-port/load.s1p -o",
            "design lengths --effective-permittivity 6.95 --band 2GHz:20GHz --thru 550um --lines 3mm --table");

    @Test
    void everyReleasedCommandOptionAndValueIsThere(@TempDir Path folder) throws IOException {
        List<String> released = Files.readAllLines(COMMANDS);
        List<String> present = commands(solved(folder));

        assertThat(present)
                .containsAll(released.stream()
                        .filter(line -> !line.contains(REQUIRES))
                        .toList());
        assertThat(present)
                .as("A released command must not require more than it did")
                .filteredOn(line -> line.contains(REQUIRES) && released.contains(line.split(REQUIRES, -1)[0]))
                .isSubsetOf(released);
    }

    @Test
    void everyReleasedColumnIsInItsPlace(@TempDir Path folder) throws IOException {
        List<String> released = Files.readAllLines(TABLES);
        Map<String, String> present = tables(solved(folder));

        for (int i = 0; i < released.size(); i += 2) {
            assertThat(present.get(released.get(i)) + ",")
                    .as(released.get(i))
                    .startsWith(released.get(i + 1).strip() + ",");
        }
    }

    /** Writes the lists. Run it in {@code app}, with the wafercal.jar of 0.2.0 before the tests on the class path. */
    public static void main(String[] args) throws IOException {
        assertThat(Product.version()).isEqualTo("0.2.0");
        Path folder = solved(Files.createTempDirectory("wafercal"));
        Files.write(COMMANDS, commands(folder));
        Files.write(
                TABLES,
                tables(folder).entrySet().stream()
                        .flatMap(table -> Stream.of(table.getKey(), "    " + table.getValue()))
                        .toList());
    }

    private static Path solved(Path folder) throws IOException {
        succeeding("simulate --from 1GHz --to 21GHz --points 21 -o ~", folder);
        for (String method : List.of("multiline-trl", "larr", "lrm", "one-port")) {
            Path recipe = folder.resolve(method + ".recipe.json");
            Files.writeString(recipe, Files.readString(recipe).replace("\"method\"", UNCERTAINTY));
            Run.succeeding("solve", recipe, "-o", folder.resolve(method + ".wcal"));
        }
        return folder;
    }

    private static List<String> commands(Path folder) {
        List<String> lines = new ArrayList<>();
        describe(List.of(), new CommandLine(new WaferCalCommand()), lines);
        for (String call : WRONG_VALUES) {
            String option = call.substring(call.lastIndexOf(' ') + 1);
            String message = Run.of(arguments(call + " wrong", folder)).err();
            assertThat(message).contains(option + " is ");
            for (String value : message.replaceFirst("(?s).*? is (?:one of: )?(.*?)\\.\\R.*", "$1")
                    .split(", | or ", -1)) {
                lines.add("wafercal %s: %s %s".formatted(call.replaceFirst(" (c\\.wcal|~|-).*", ""), option, value));
            }
        }
        return lines;
    }

    private static void describe(List<String> path, CommandLine command, List<String> lines) {
        String name = ("wafercal " + String.join(" ", path)).strip();
        lines.add(name);
        // A call builds its command apart from the others, so its help must show the same options.
        String help = Run.succeeding(
                        Stream.concat(path.stream(), Stream.of("--help")).toArray())
                .out();
        for (ArgSpec argument : command.getCommandSpec().args()) {
            List<String> names = argument instanceof OptionSpec option
                    ? List.of(option.names())
                    : List.of("parameter " + ((PositionalParamSpec) argument).index() + " " + argument.paramLabel());
            String takes = " takes " + argument.arity()
                    + (argument.isMultiValue() ? ", repeatable" : "")
                    + (argument.splitRegex().isEmpty() ? "" : ", split at \"" + argument.splitRegex() + "\"");
            names.forEach(each -> lines.add(name + ": " + each + takes));
            if (argument.required()) {
                lines.add(name + REQUIRES + names.get(0));
            }
            if (argument.isOption()) {
                assertThat(help).contains(names);
            }
        }
        command.getSubcommands()
                .forEach((word, subcommand) ->
                        describe(Stream.concat(path.stream(), Stream.of(word)).toList(), subcommand, lines));
    }

    /** The header of each table, by the call that writes it. */
    private static Map<String, String> tables(Path folder) throws IOException {
        Map<String, String> headers = new LinkedHashMap<>();
        for (String call : TABLE_CALLS) {
            succeeding(call + " ~/table.csv", folder);
            headers.put(call + " ~/table.csv", header(folder.resolve("table.csv")));
        }
        String apply = "apply ~/lrm.wcal ~/raw/amplifier.s2p --uncertainty -o ~/corrected";
        succeeding(apply, folder);
        headers.put(apply, header(folder.resolve("corrected/amplifier.uncertainty.csv")));
        return headers;
    }

    private static String header(Path table) throws IOException {
        return Files.readAllLines(table).stream()
                .filter(line -> line.contains("frequency_hz"))
                .findFirst()
                .orElseThrow();
    }

    private static void succeeding(String call, Path folder) {
        Run.succeeding(arguments(call, folder));
    }

    private static Object[] arguments(String call, Path folder) {
        return Stream.of(call.split(" ", -1))
                .map(word -> word.replace(FOLDER, folder.toString()))
                .toArray();
    }
}

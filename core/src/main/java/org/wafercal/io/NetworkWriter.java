package org.wafercal.io;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.io.text.Text;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.network.Network;

/** Writes S-parameters as real and imaginary parts over hertz, so that they read back bit for bit. */
final class NetworkWriter {
    private final TouchstoneFile file;
    private final Network network;

    /** In Touchstone's order. */
    private final Map<String, IntFunction<Complex>> parameters = new LinkedHashMap<>();

    NetworkWriter(TouchstoneFile file) {
        this.file = file;
        this.network = file.network();
        for (int i = 0; i < network.grid().size(); i++) {
            if (!network.s(i).isFinite()) {
                throw new InputException(
                        "The S-parameters are infinite at %s and cannot be written. Choose another impedance."
                                .formatted(
                                        Quantity.FREQUENCY.format(network.grid().hertz(i))));
            }
        }
        parameters.put("S[1,1]", i -> network.s(i).m11());
        if (network.ports() == 2) {
            parameters.put("S[2,1]", i -> network.s(i).m21());
            parameters.put("S[1,2]", i -> network.s(i).m12());
            parameters.put("S[2,2]", i -> network.s(i).m22());
        }
    }

    byte[] touchstoneOne() {
        return rows(Text.commented("!", file.comments()) + optionLine("Touchstone 1"), "");
    }

    byte[] touchstoneTwo() {
        return rows(
                Text.commented("!", file.comments())
                        + "[Version] 2.0\n"
                        + "# Hz S RI R " + Text.exact(network.referenceOhms(1)) + "\n"
                        + "[Number of Ports] " + network.ports() + "\n"
                        + (network.ports() == 2 ? "[Two-Port Data Order] 21_12\n" : "")
                        + "[Number of Frequencies] " + network.grid().size() + "\n"
                        + IntStream.rangeClosed(1, network.ports())
                                .mapToObj(port -> Text.exact(network.referenceOhms(port)))
                                .collect(Collectors.joining(" ", "[Reference] ", "\n"))
                        + "[Network Data]\n",
                "[End]\n");
    }

    byte[] mdif() {
        String columns = network.ports() == 1 ? "n11x n11y" : "n11x n11y n21x n21y n12x n12y n22x n22y";
        return rows(
                Text.commented("!", file.comments()) + "BEGIN ACDATA\n" + optionLine("MDIF") + "% F " + columns + "\n",
                "END\n");
    }

    byte[] citi() {
        return CitiWriter.write("DATA", file.comments(), network.grid(), withReferences());
    }

    /** One header row, as in every table, so that the comments need a column. */
    byte[] csv() {
        Map<String, IntFunction<Complex>> traces = withReferences();
        String header = traces.keySet().stream()
                .map(name -> Traces.canonical(name).toLowerCase(Locale.ROOT))
                .map(name -> name + "_re," + name + "_im")
                .collect(Collectors.joining(",", "frequency_hz,", ",simulated,comments\n"));
        String comments = CsvColumns.guarded(
                file.comments().stream().map(Text::oneLine).collect(Collectors.joining(CsvReader.BETWEEN_COMMENTS)));
        String simulated = file.isSimulated() ? ",1," : ",0,";
        return Text.rows(
                header,
                network.grid().size(),
                (out, i) -> row(out, i, ',', traces.values()).append(simulated).append(i == 0 ? comments : ""),
                "");
    }

    private Map<String, IntFunction<Complex>> withReferences() {
        Map<String, IntFunction<Complex>> traces = new LinkedHashMap<>(parameters);
        for (int port = 1; port <= network.ports(); port++) {
            Complex ohms = Complex.real(network.referenceOhms(port));
            traces.put(Traces.REFERENCE + "[" + port + "]", i -> ohms);
        }
        return traces;
    }

    private String optionLine(String format) {
        if (network.referenceOhms(1) != network.referenceOhms(network.ports())) {
            throw new InputException("The ports have different reference impedances, which " + format
                    + " cannot state. Write a .ts file, or refer both to one impedance.");
        }
        return "# Hz S RI R " + Text.exact(network.referenceOhms(1)) + "\n";
    }

    private byte[] rows(String above, String below) {
        return Text.rows(above, network.grid().size(), (out, i) -> row(out, i, ' ', parameters.values()), below);
    }

    private StringBuilder row(StringBuilder out, int index, char between, Collection<IntFunction<Complex>> traces) {
        out.append(Text.exact(network.grid().hertz(index)));
        for (IntFunction<Complex> trace : traces) {
            Complex value = trace.apply(index);
            out.append(between).append(Text.exact(value.re())).append(between).append(Text.exact(value.im()));
        }
        return out;
    }
}

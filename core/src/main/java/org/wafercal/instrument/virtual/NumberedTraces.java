package org.wafercal.instrument.virtual;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Lists;

/** The traces of a virtual VectorStar, which show S-parameters, switch terms or single waves. */
final class NumberedTraces {
    private static final int MAX_TRACES = 16;
    private static final String[] FORMATS = {"MLOGarithmic", "MLINear", "PHASe", "SMITh", "REIMaginary"};
    private static final Pattern WAVE = Pattern.compile("USR,([AB])([12]),1,PORT([12])");

    private final VirtualChannel channel;
    private final List<String> definitions = new ArrayList<>();
    private final List<String> formats = new ArrayList<>(Collections.nCopies(MAX_TRACES, "MLOG"));
    private int count = 4;
    private int active;

    NumberedTraces(CommandTree commands, VirtualChannel channel) {
        this.channel = channel;
        Consumer<Request> resize = request -> {
            count = request.integer(0, 1, MAX_TRACES);
            active = Math.min(active, count - 1);
        };
        commands.setting(":CALCulate#:PARameter:COUNt", resize, () -> count);
        commands.query(":CALCulate#:PARameter:SELect", () -> active + 1);
        IntStream.range(0, MAX_TRACES).forEach(index -> addTrace(commands, index));
    }

    /** The selected trace's complex values. */
    List<Complex> data() {
        String definition = definitions.get(active);
        Matcher wave = WAVE.matcher(definition);
        if (!wave.matches()) {
            return channel.data(shown(definition), true);
        }
        // The driving wave is 1, so each b is a raw ratio, and the idle port returns its b times its switch term.
        String source = wave.group(3);
        List<Complex> b = channel.data(shown("S" + wave.group(2) + source), false);
        if (wave.group(1).equals("B")) {
            return b;
        }
        if (wave.group(2).equals(source)) {
            return Collections.nCopies(b.size(), Complex.ONE);
        }
        List<Complex> switchTerm =
                channel.data(source.equals("1") ? TraceContent.FORWARD_SWITCH : TraceContent.REVERSE_SWITCH, false);
        return Lists.of(b.size(), i -> b.get(i).times(switchTerm.get(i)));
    }

    /** The same as the screen shows them. */
    List<Complex> formatted() {
        if (!formats.get(active).equals("REIM")) {
            throw ScpiError.conflict("only the format REIM is simulated");
        }
        return data();
    }

    private void addTrace(CommandTree commands, int index) {
        definitions.add(List.of("S11", "S12", "S21", "S22").get(index % 4));
        String trace = ":CALCulate#:PARameter" + (index == 0 ? "#" : index + 1);
        commands.command(trace + ":SELect", 0, request -> active = displayed(index));
        commands.query(trace + ":DEFine", () -> definitions.get(displayed(index)));
        commands.command(trace + ":DEFine", request -> {
            String definition = String.join(",", request.arguments()).toUpperCase(Locale.ROOT);
            if (!WAVE.matcher(definition).matches()) {
                shown(definition);
            }
            definitions.set(displayed(index), definition);
        });
        Consumer<Request> format = request -> formats.set(displayed(index), request.choice(0, FORMATS));
        commands.setting(trace + ":FORMat", format, () -> formats.get(displayed(index)));
    }

    private int displayed(int index) {
        if (index >= count) {
            throw ScpiError.conflict("the channel has fewer traces");
        }
        return index;
    }

    private static TraceContent shown(String definition) {
        return TraceContent.of(definition, "USR,A2,B2,PORT1", "USR,A1,B1,PORT2");
    }
}

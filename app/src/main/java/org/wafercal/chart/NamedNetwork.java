package org.wafercal.chart;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.Network;

/**
 * A network for a {@code NetworkViewer}, with what a reader must know about it.
 *
 * @param basis how far its reference impedance can be trusted
 * @param flagged by the index of its grid
 * @param description its plane and impedance in words, which exports carry
 */
public record NamedNetwork(
        String name,
        Network network,
        Reference.Basis basis,
        boolean simulated,
        IntPredicate flagged,
        @Nullable Covariances covariances,
        String description,
        Caveats caveats) {
    /** The covariance of each parameter at each index of the grid. */
    public interface Covariances {
        Covariance of(SParameter parameter, int point);

        /** Covariances with factors of their own must say what those stand for. */
        ComplexTrace.Coverage coverage();
    }

    /** Measured, and referred to the impedance that it states. */
    public NamedNetwork(String name, Network network) {
        this(name, network, Reference.Basis.STATED, false, i -> false, null, "", Caveats.NONE);
    }

    /** Takes from the header its findings and flags, whether it is simulated, and whether its impedance is native or that of raw readings. */
    public static NamedNetwork of(String name, TouchstoneFile file) {
        Reference.Basis basis = file.isNative()
                ? Reference.Basis.NATIVE
                : file.isMarkedRaw() ? Reference.Basis.ASSUMED : Reference.Basis.STATED;
        // What follows a semicolon speaks of the file's own option line.
        String stated = file.comments().stream()
                .filter(line -> line.startsWith("Reference plane: ") || line.startsWith(TouchstoneFile.IMPEDANCE))
                .map(line -> line.replaceFirst("; the R .*", ""))
                .collect(Collectors.joining(". "));
        StatedFlags flags = new StatedFlags(file);
        return new NamedNetwork(name, file.network())
                .withDescription(stated)
                .withBasis(basis)
                .withFlagged(flags.flagged())
                .withCaveats(flags.caveats())
                .withSimulated(file.isSimulated());
    }

    public NamedNetwork withBasis(Reference.Basis wanted) {
        return new NamedNetwork(name, network, wanted, simulated, flagged, covariances, description, caveats);
    }

    public NamedNetwork withSimulated(boolean isSimulated) {
        return new NamedNetwork(name, network, basis, isSimulated, flagged, covariances, description, caveats);
    }

    public NamedNetwork withFlagged(IntPredicate isFlagged) {
        return new NamedNetwork(name, network, basis, simulated, isFlagged, covariances, description, caveats);
    }

    public NamedNetwork withCovariances(Covariances known) {
        return new NamedNetwork(name, network, basis, simulated, flagged, known, description, caveats);
    }

    public NamedNetwork withDescription(String text) {
        return new NamedNetwork(name, network, basis, simulated, flagged, covariances, text, caveats);
    }

    public NamedNetwork withCaveats(Caveats known) {
        return new NamedNetwork(name, network, basis, simulated, flagged, covariances, description, known);
    }

    /** What an export says of it. Among several, the legend has named it already. */
    public Optional<String> caption(boolean alone) {
        String text =
                Stream.of(name, description).filter(part -> !part.isEmpty()).collect(Collectors.joining(". "));
        return text.isEmpty() || (!alone && description.isEmpty()) ? Optional.empty() : Optional.of(text);
    }

    public NamedNetwork named(String other) {
        return new NamedNetwork(other, network, basis, simulated, flagged, covariances, description, caveats);
    }

    /** A trace for each parameter, in the parameter's own colour. */
    public List<ComplexTrace> traces() {
        return Arrays.stream(SParameter.values())
                .filter(parameter -> parameter.isIn(network))
                .map(parameter -> trace(parameter, parameter.name(), parameter.colour()))
                .toList();
    }

    public ComplexTrace trace(SParameter parameter, String title, int colour) {
        ComplexTrace trace = new ComplexTrace(title, colour, parameter.isReflection(), i -> parameter.of(network.s(i)))
                .on(network.grid())
                .referredTo(new Reference(network.referenceOhms(parameter == SParameter.S22 ? 2 : 1), basis));
        Covariances known = covariances;

        return known == null
                ? trace
                : trace.with(new ComplexTrace.Uncertainty(i -> known.of(parameter, i), known.coverage()));
    }
}

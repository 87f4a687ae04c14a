package org.wafercal.io;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Quantity;
import org.wafercal.network.Network;

/** Writes S-parameters as real and imaginary parts over hertz, so that they read back bit for bit. */
final class TouchstoneWriter {
    private TouchstoneWriter() {}

    static String write(TouchstoneFile file, TouchstoneFile.Version version) {
        Network network = file.network();
        boolean versionTwo = version == TouchstoneFile.Version.TWO;
        if (!versionTwo && network.referenceOhms(1) != network.referenceOhms(network.ports())) {
            throw new InputException(
                    "The ports have different reference impedances, which Touchstone 1 cannot state. Write a"
                            + " .ts file, or refer both to one impedance.");
        }
        StringBuilder out = new StringBuilder();
        // A line break in a user's text must not end the comment.
        file.comments()
                .forEach(comment -> out.append(("! " + comment.replaceAll("\\R|\\p{Cc}", " ")).strip())
                        .append('\n'));
        out.append(versionTwo ? "[Version] 2.0\n" : "");
        out.append("# Hz S RI R ").append(Text.exact(network.referenceOhms(1))).append('\n');
        out.append(versionTwo ? keywords(network) : "");
        for (int i = 0; i < network.grid().size(); i++) {
            Matrix2 s = network.s(i);
            if (!s.isFinite()) {
                throw new InputException(
                        "The S-parameters are infinite at %s and cannot be written. Choose another impedance."
                                .formatted(
                                        Quantity.FREQUENCY.format(network.grid().hertz(i))));
            }
            out.append(Text.exact(network.grid().hertz(i)));
            for (Complex value :
                    network.ports() == 1 ? List.of(s.m11()) : List.of(s.m11(), s.m21(), s.m12(), s.m22())) {
                out.append(' ').append(Text.exact(value.re())).append(' ').append(Text.exact(value.im()));
            }
            out.append('\n');
        }
        return out.append(versionTwo ? "[End]\n" : "").toString();
    }

    private static String keywords(Network network) {
        return "[Number of Ports] " + network.ports() + "\n"
                + (network.ports() == 2 ? "[Two-Port Data Order] 21_12\n" : "")
                + "[Number of Frequencies] " + network.grid().size() + "\n"
                + IntStream.rangeClosed(1, network.ports())
                        .mapToObj(port -> Text.exact(network.referenceOhms(port)))
                        .collect(Collectors.joining(" ", "[Reference] ", "\n"))
                + "[Network Data]\n";
    }
}

package org.wafercal.io.touchstone;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.text.Comments;
import org.wafercal.io.text.NetworkRows;
import org.wafercal.io.text.Text;
import org.wafercal.network.Network;

/** Writes Touchstone 1 and 2. */
public final class TouchstoneWriter {
    private TouchstoneWriter() {}

    public static byte[] versionOne(TouchstoneFile file) {
        return new NetworkRows(file.network())
                .between(Comments.write("!", file.comments()) + optionLine(file.network(), "Touchstone 1"), "");
    }

    public static byte[] versionTwo(TouchstoneFile file) {
        Network network = file.network();
        String header = Comments.write("!", file.comments())
                + "[Version] 2.0\n"
                + "# Hz S RI R " + Text.exact(network.referenceOhms(1)) + "\n"
                + "[Number of Ports] " + network.ports() + "\n"
                + (network.ports() == 2 ? "[Two-Port Data Order] 21_12\n" : "")
                + "[Number of Frequencies] " + network.grid().size() + "\n"
                + IntStream.rangeClosed(1, network.ports())
                        .mapToObj(port -> Text.exact(network.referenceOhms(port)))
                        .collect(Collectors.joining(" ", "[Reference] ", "\n"))
                + "[Network Data]\n";
        return new NetworkRows(network).between(header, "[End]\n");
    }

    /** For a format that can state only one reference impedance. Its name is for the message. */
    public static String optionLine(Network network, String format) {
        if (network.referenceOhms(1) != network.referenceOhms(network.ports())) {
            throw new InputException("The ports have different reference impedances, which " + format
                    + " cannot state. Write a .ts file, or refer both to one impedance.");
        }
        return "# Hz S RI R " + Text.exact(network.referenceOhms(1)) + "\n";
    }
}

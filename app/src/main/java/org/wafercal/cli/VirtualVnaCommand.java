package org.wafercal.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Scanner;
import java.util.concurrent.CountDownLatch;
import org.wafercal.InputException;
import org.wafercal.instrument.Dialect;
import org.wafercal.instrument.VirtualAnalyser;
import org.wafercal.math.Quantity;
import org.wafercal.simulation.Imperfections;
import org.wafercal.support.Failures;
import org.wafercal.workflow.Kits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "virtual-vna",
        showDefaultValues = true,
        description =
                "Serves a simulated analyser on 127.0.0.1 until it is stopped. A thru is connected at first; type the id of another standard or device to connect that.")
final class VirtualVnaCommand extends Subcommand {
    @Option(names = "--dialect", paramLabel = "NAME", description = "keysight, rohde-schwarz or anritsu.")
    private String dialect = "keysight";

    @Option(names = "--port", paramLabel = "N", description = "The TCP port, or 0 for any free one.")
    private int port = 0;

    @Option(names = "--kit", paramLabel = "KIT", description = "A kit file, or gaas or alumina.")
    private String kit = "gaas";

    @Option(names = "--seed", paramLabel = "N", description = "Draws the error boxes and the noise.")
    private long seed = 2010;

    @Option(
            names = "--noise",
            paramLabel = "S",
            description = "Standard deviation of the real and imaginary part of each reading.")
    private String noise = "0";

    @Override
    public void run() {
        Dialect chosen = VirtualAnalyser.DIALECTS.stream()
                .filter(known -> known.id().equals(dialect))
                .findFirst()
                .orElseThrow(() -> wrongCall("--dialect is keysight, rohde-schwarz or anritsu."));
        if (port < 0 || port > 65_535) {
            throw wrongCall("--port is from 0 to 65535.");
        }
        Imperfections imperfections = new Imperfections(quantity("--noise", noise, Quantity.NUMBER), 0, 0);
        try (VirtualAnalyser analyser =
                VirtualAnalyser.start(chosen, port, Kits.load(kit, Path.of("")), imperfections, seed)) {
            print("A SIMULATED analyser (" + chosen.title() + ") is listening on " + analyser.address());
            print("The thru is connected. Type one of these to connect it, or press Ctrl+C to stop: "
                    + String.join(", ", analyser.choices()));
            Thread keyboard = new Thread(() -> obey(analyser), "wafercal-keyboard");
            keyboard.setDaemon(true);
            keyboard.start();
            // The end of the input does not end the service, since a script starts it with none.
            new CountDownLatch(1).await();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private void obey(VirtualAnalyser analyser) {
        Scanner typed = new Scanner(System.in, Charset.defaultCharset());
        while (typed.hasNextLine()) {
            String id = typed.nextLine().strip();
            try {
                analyser.connect(id);
                print("Connected " + id);
            } catch (InputException e) {
                tell("Error", Failures.describe(e));
            }
        }
    }
}

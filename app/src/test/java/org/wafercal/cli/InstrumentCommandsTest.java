package org.wafercal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.instrument.Address;
import org.wafercal.instrument.Dialect;
import org.wafercal.instrument.VirtualAnalyser;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.Network;
import org.wafercal.simulation.Imperfections;
import org.wafercal.workflow.Kits;

class InstrumentCommandsTest {
    @TempDir
    private Path folder;

    @Test
    void acquiresSolvesAndUploadsFromAScript() throws IOException {
        try (VirtualAnalyser analyser =
                VirtualAnalyser.start(Dialect.ROHDE_SCHWARZ, 0, Kits.bundled("gaas"), Imperfections.NONE, 3)) {
            Address address = analyser.address();
            assertThat(acquire(address, "thru", "--switch-terms", folder.resolve("switch.s2p"), "--repeats", 2)
                            .out())
                    .contains("thru_02.s2p (SIMULATED)", "9 points");
            acquire(address, "short");
            acquire(address, "line-1");
            acquire(address, "amplifier");
            Path recipe = Files.writeString(folder.resolve("trl.recipe.json"), """
                    {"format": "wafercal-recipe/1", "method": "trl", "kit": "gaas", "switchTerms": "switch.s2p",
                     "measurements": {"thru": ["thru_01.s2p", "thru_02.s2p"], "short": "short.s2p", "line-1": "line-1.s2p"}}""");
            Path calibration = folder.resolve("trl.wcal");
            Run.succeeding("solve", recipe, "-o", calibration);
            Run.succeeding("apply", calibration, folder.resolve("amplifier.s2p"), "-o", folder.resolve("ours"));

            Run.of("upload", calibration, address, "--name", "a';*RST").assertFailed(1, "cannot name a calibration");
            Run uploaded = Run.succeeding("upload", calibration, address);
            assertThat(uploaded.out())
                    .contains("SIMULATED trl", "thru-centre", "50 ohm", "Wrote 10 error terms and read them back");
            assertThat(uploaded.err()).contains("sweep changes from 173 points");

            Path theirs = folder.resolve("theirs.s2p");
            Run.succeeding("acquire", address, "-o", theirs, "--corrected");
            assertThat(TouchstoneFile.read(theirs).isCorrected()).isTrue();
            Network ours =
                    TouchstoneFile.read(folder.resolve("ours/amplifier.s2p")).network();
            Network read = TouchstoneFile.read(theirs).network();
            assertThat(IntStream.range(0, 9)
                            .mapToDouble(i -> read.s(i).minus(ours.s(i)).maxAbs()))
                    .allMatch(error -> error < 1e-12);

            Path thru = folder.resolve("thru_01.s2p");
            assertThat(acquire(address, "thru", "--drift", thru).out()).contains("within the limit");
            assertThat(acquire(address, "line-1", "--drift", thru).out()).contains("above the limit");
            Run.of("acquire", address, "-o", thru, "--drift", thru).assertFailed(1, "would be overwritten");
        }
    }

    @Test
    void servesUntilItIsStopped() throws Exception {
        PipedReader printed = new PipedReader(1 << 12);
        PrintWriter out = new PrintWriter(new PipedWriter(printed), true);
        InputStream keyboard = System.in;
        System.setIn(new ByteArrayInputStream("open\n".getBytes(StandardCharsets.UTF_8)));
        Thread server = new Thread(() -> Main.run(out, out, "virtual-vna", "--dialect", "anritsu", "--port", "0"));
        server.start();
        try {
            BufferedReader lines = new BufferedReader(printed);
            String address = lines.readLine().replaceFirst(".* ", "");
            assertThat(lines.readLine()).contains("The thru is connected");
            assertThat(lines.readLine()).isEqualTo("Connected open");
            Path file = folder.resolve("open.s2p");
            assertThat(Run.succeeding("acquire", address, "-o", file).out()).contains("MS4647B");
            assertThat(TouchstoneFile.read(file).isSimulated()).isTrue();
            assertThat(TouchstoneFile.read(file).network().s(0).m21().abs()).isZero();
        } finally {
            System.setIn(keyboard);
            server.interrupt();
            server.join();
        }
    }

    @Test
    void refusesWrongCallsBeforeConnecting() {
        Run.of("acquire", "-o", folder.resolve("a.s2p")).assertFailed(2, "HOST:PORT");
        Run.of("acquire", "5025", "-o", folder.resolve("a.s2p")).assertFailed(2, "not an address");
        Run.of("acquire", "5025", "-o", folder.resolve("a.txt")).assertFailed(1, ".s2p");
        Run.of("virtual-vna", "--dialect", "librevna").assertFailed(2, "keysight");
    }

    private Run acquire(Address address, String id, Object... more) {
        Stream<Object> usual = Stream.of(
                "acquire",
                address,
                "--connect",
                id,
                "-o",
                folder.resolve(id + ".s2p"),
                "--from",
                "4GHz",
                "--to",
                "20GHz",
                "--points",
                9);
        return Run.succeeding(Stream.concat(usual, Arrays.stream(more)).toArray());
    }
}

package org.wafercal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.InputException;
import org.wafercal.Product;
import org.wafercal.instrument.Analyser;
import org.wafercal.instrument.Dialect;
import org.wafercal.instrument.VirtualAnalyser;
import org.wafercal.simulation.Imperfections;
import org.wafercal.workflow.Kits;
import org.wafercal.workflow.failure.UnexpectedFailures;

class LogTest {
    private static final int ENTRIES = 200;

    @TempDir
    Path home;

    private Path folder;
    private Log log;

    @BeforeEach
    void start() {
        folder = home.resolve(".wafercal");
        log = new Log(folder.toFile());
        log.start();
    }

    @AfterEach
    void stop() {
        UnexpectedFailures.sendTo(failure -> "");
    }

    @Test
    void nothingIsWrittenForBadInput() {
        assertThat(Failures.describe(new InputException("Line 3 is cut short.")))
                .isEqualTo("Line 3 is cut short.");
        assertThat(log.text()).contains(Product.version(), "Nothing unexpected");
        assertThat(home).isEmptyDirectory();
    }

    @Test
    void theTraceIsKeptWithoutAnythingThatAMessageQuotes() {
        Throwable parsing = catchThrowable(() -> Double.parseDouble("0.7712345x"));
        RuntimeException failure = new IllegalStateException("S21 is 0.4498765 at 13.579 GHz", parsing);
        failure.addSuppressed(new NoSuchFileException("secret-wafer.s2p"));
        parsing.addSuppressed(failure);

        assertThat(Failures.describe(failure))
                .contains("failed unexpectedly", log.file().toString())
                .doesNotContain("\tat ");
        assertThat(log.file())
                .content()
                .contains("WaferCal " + Product.version(), Runtime.version().toString(), System.getProperty("os.name"))
                .contains("NumberFormatException", "NoSuchFileException", "at org.wafercal.support.LogTest.theTrace")
                .doesNotContain("7712345", "4498765", "13.579 GHz", "secret-wafer", home.toString());
        assertThat(log.text()).endsWith(contentOf(log.file()));
    }

    @Test
    void aDefectDuringAReadingIsLoggedWithItsOwnTraceThoughTheAnalyserIsLost() {
        VirtualAnalyser virtual =
                VirtualAnalyser.start(Dialect.KEYSIGHT, 0, Kits.bundled("gaas"), Imperfections.NONE, 1);
        try {
            Analyser analyser = Analyser.at(virtual.address(), Analyser.USUAL_TIMEOUT);
            Throwable thrown = catchThrowable(() -> analyser.read(Analyser.Data.RAW, found -> found, 1, sweep -> {
                virtual.close();
                throw failure("defect", 17, 2);
            }));

            assertThat(Failures.describe(thrown))
                    .contains("failed unexpectedly", "could not be put back", "in Source.java, line 17");
            assertThat(log.file())
                    .content()
                    .contains("at Source.defect(Source.java:17)")
                    .doesNotContain("withRemarks");
        } finally {
            virtual.close();
        }
    }

    @Test
    void aRepeatIsLoggedOnceAndTheSizeIsBounded() {
        List.of(1, 1, 1).forEach(line -> log.add(failure("repeated", line, 1)));
        assertThat(log.text()).containsOnlyOnce("repeated");

        IntStream.range(0, 300).forEach(line -> log.add(failure("deep", line, 1024)));
        assertThat(folder.toFile().listFiles())
                .hasSize(2)
                .allSatisfy(file -> assertThat(file.length()).isLessThan(Log.FULL_BYTES + 10_000));
        assertThat(log.text()).contains("Source.java:299)").doesNotContain("repeated");
    }

    @Test
    void anUnwritableFolderIsSaidAndTheFailureIsStillShown() throws IOException {
        Files.writeString(folder, "A file is in the folder's place.");
        assertThat(Failures.describe(failure("unwritten", 1, 1))).contains("failed unexpectedly", "cannot be written");
        assertThat(log.text()).contains("unwritten");
    }

    @Test
    void anInterruptedThreadIsLogged() {
        Thread.currentThread().interrupt();
        log.add(failure("interrupted", 1, 1));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(log.file()).content().contains("interrupted");
    }

    @Test
    void twoProcessesKeepEachOthersEntriesWhole() throws IOException, InterruptedException {
        List<String> names = List.of("first", "second");
        List<Process> processes = new ArrayList<>();
        for (String name : names) {
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            String classPath = System.getProperty("java.class.path");
            processes.add(new ProcessBuilder(java, "-cp", classPath, Writer.class.getName(), folder.toString(), name)
                    .start());
        }
        for (Process process : processes) {
            assertThat(process.waitFor()).isZero();
        }
        assertThat(contentOf(log.file()).split("\n\n"))
                .hasSize(names.size() * ENTRIES)
                .allMatch(entry -> entry.matches("\\S+\nWaferCal .*\n\\S+Exception(\n\tat Source\\.\\w+\\(.*\\)){2}"));
    }

    /** Writes entries under a name, as a process of its own. */
    static final class Writer {
        private Writer() {}

        public static void main(String[] args) {
            Log log = new Log(new File(args[0]));
            IntStream.range(0, ENTRIES).forEach(line -> log.add(failure(args[1], line, 2)));
        }
    }

    private static RuntimeException failure(String method, int line, int frames) {
        RuntimeException failure = new IllegalStateException();
        failure.setStackTrace(IntStream.range(0, frames)
                .mapToObj(frame -> new StackTraceElement("Source", method, "Source.java", line))
                .toArray(StackTraceElement[]::new));
        return failure;
    }
}

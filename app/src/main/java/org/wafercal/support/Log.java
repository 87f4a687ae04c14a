package org.wafercal.support;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.wafercal.Product;
import org.wafercal.workflow.failure.UnexpectedFailures;

/**
 * The stack traces of unexpected failures, for a user to send. An exception's message can quote a value or a file, so
 * only its class and its frames are kept. Nothing touches the disk before the first failure.
 *
 * <p>It uses {@link File} and its streams, which work in an interrupted thread and accept any name of a home folder.
 */
public final class Log {
    /** A full log becomes the old one, so the two hold little more than twice this. */
    static final int FULL_BYTES = 200_000;

    private static final int MOST_FRAMES = 80;
    private static final int MOST_EXCEPTIONS = 8;

    private final File folder;
    private String lastTrace = "";
    private String unwritten = "";

    /** In this folder, which need not exist. */
    public Log(File folder) {
        this.folder = folder;
    }

    /** Where the log and the preferences are kept in real use. */
    public static File userFolder() {
        return new File(System.getProperty("user.home"), ".wafercal");
    }

    /** Makes this the log of the process. Until one is started, failures are not logged and no file is written. */
    public void start() {
        UnexpectedFailures.sendTo(this::add);
    }

    public File file() {
        return new File(folder, "wafercal.log");
    }

    /** This system, and then the failures with the latest last. Not for the JavaFX thread. */
    public synchronized String text() {
        String failures = read(oldFile()) + read(file()) + unwritten;
        return system() + "\n\n" + (failures.isEmpty() ? "Nothing unexpected has happened.\n" : failures);
    }

    /** Logs a failure, unless it repeats the last, and says where. */
    synchronized String add(Throwable failure) {
        String trace = trace(failure);
        if (!trace.equals(lastTrace) || !file().isFile()) {
            String entry = Instant.now().truncatedTo(ChronoUnit.SECONDS) + "\n" + system() + "\n" + trace + "\n";
            try {
                append(entry);
                lastTrace = trace;
            } catch (IOException unwritable) {
                unwritten = entry;
                return "The log, " + file() + ", cannot be written.";
            }
        }
        return "The details are in the log, " + file() + ", which holds no measured data.";
    }

    /** One write in append mode, so that the entries of two processes do not mix. */
    private void append(String entry) throws IOException {
        folder.mkdirs();
        if (file().length() > FULL_BYTES) {
            oldFile().delete();
            // Windows cannot rename a file that another process has open, and the next failure tries again.
            file().renameTo(oldFile());
        }
        try (OutputStream out = new FileOutputStream(file(), true)) {
            out.write(entry.getBytes(StandardCharsets.UTF_8));
        }
    }

    private File oldFile() {
        return new File(folder, "wafercal.old.log");
    }

    private static String read(File file) {
        try (InputStream in = new FileInputStream(file)) {
            return new String(in.readNBytes(2 * FULL_BYTES), StandardCharsets.UTF_8);
        } catch (IOException absent) {
            return "";
        }
    }

    private static String system() {
        return "WaferCal %s, Java %s (%s), %s %s on %s, %d cores, %d MB of heap, locale %s"
                .formatted(
                        Product.version(),
                        Runtime.version(),
                        System.getProperty("java.vendor"),
                        System.getProperty("os.name"),
                        System.getProperty("os.version"),
                        System.getProperty("os.arch"),
                        Runtime.getRuntime().availableProcessors(),
                        Runtime.getRuntime().maxMemory() >> 20,
                        Locale.getDefault());
    }

    private static String trace(Throwable failure) {
        StringBuilder text = new StringBuilder();
        List<Throwable> all = new ArrayList<>(List.of(failure));
        for (int i = 0; i < Math.min(all.size(), MOST_EXCEPTIONS); i++) {
            Throwable each = all.get(i);
            text.append(i == 0 ? "" : "Caused by or suppressed: ")
                    .append(each.getClass().getName() + "\n");
            Stream.of(each.getStackTrace()).limit(MOST_FRAMES).forEach(frame -> text.append("\tat " + frame + "\n"));
            Stream.concat(Stream.ofNullable(each.getCause()), Stream.of(each.getSuppressed()))
                    .filter(other -> !all.contains(other))
                    .forEach(all::add);
        }
        return text.toString();
    }
}

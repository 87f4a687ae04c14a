package org.wafercal.instrument.link;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.instrument.Address;
import org.wafercal.instrument.Analyser;
import org.wafercal.instrument.Dialect;

/**
 * One job on an analyser. It reads the error queue after every command, and notes how to undo each change, so that the
 * analyser can be put back whatever happens, if need be over a new connection.
 */
public final class Conversation {
    /** A queue that yields more than this is not emptying. */
    private static final int MAX_ERRORS = 20;
    /** The query, device, execution and command errors of the event status register. */
    private static final int ERROR_BITS = 0b11_1100;
    /** A reply that is sent back as a setting must not be able to hold a second command. */
    private static final Pattern SETTING = Pattern.compile("[\\w+.,/ -]{1,60}");

    private final Analyser analyser;
    private final Duration timeout;
    private final Deque<Undo> undos = new ArrayDeque<>();
    private Link link;
    private boolean lasting;
    /** The undo of a command whose fate is unknown. If the analyser refuses it, there was nothing to undo. */
    private String doubtful = "";

    /** A lasting change is undone only if the job fails. */
    private record Undo(String command, boolean lasting) {}

    public Conversation(Analyser analyser, Duration timeout) {
        this.analyser = analyser;
        this.timeout = timeout;
        this.link = reach();
    }

    /** Asks what is at the address, and sends nothing else. */
    public static String identify(Address address, Duration timeout) {
        try (Link link = Link.open(address, timeout)) {
            return identify(link);
        }
    }

    private static String identify(Link link) {
        // A VectorStar greets on the line of its first reply.
        String reply = link.ask("*IDN?");
        return reply.replaceFirst("^100 Connection accepted\\s*", "").replaceAll("\\p{Cc}", " ");
    }

    /** Does the job, puts the analyser back and hangs up. */
    public <T> T run(Supplier<T> job) {
        try {
            T result;
            try {
                link.send("*CLS", "");
                result = job.get();
            } catch (RuntimeException failure) {
                throw withRemarks(failure, restore());
            }
            undos.removeIf(Undo::lasting);
            List<String> remarks = restore();
            if (!remarks.isEmpty()) {
                throw new InputException("The job itself is done. " + String.join(" ", remarks));
            }
            return result;
        } finally {
            hangUp();
        }
    }

    /** Makes changes that stay if the job succeeds. */
    public void lastingly(Runnable changes) {
        lasting = true;
        try {
            changes.run();
        } finally {
            lasting = false;
        }
    }

    public void undoWith(String command) {
        undos.push(new Undo(command, lasting));
    }

    /** Notes a setting's value, to be put back at the end. */
    public void remember(String header) {
        undoWith(header + " " + setting(header + "?"));
    }

    /** Changes a setting until the end. */
    public void change(String header, String value) {
        String found = setting(header + "?");
        if (!found.equalsIgnoreCase(value)) {
            sendUndoable(header + " " + value, header + " " + found);
        }
    }

    /** Switches something off until the end. */
    public void switchOff(String header) {
        if (isOn(header)) {
            sendUndoable(header + " OFF", header + " ON");
        }
    }

    /** The undo is noted first, since a command may take effect though its answer is lost. */
    public void sendUndoable(String command, String undo) {
        stopIfCancelled();
        undoWith(undo);
        doubtful = undo;
        link.send(command, "");
        List<String> errors = errors();
        doubtful = "";
        if (!errors.isEmpty()) {
            undos.pop();
        }
        requireNone(command, errors);
    }

    public void send(String command) {
        sendData(command, "");
    }

    public void sendData(String command, String data) {
        stopIfCancelled();
        link.send(command, data);
        requireNone(command, errors());
    }

    /** Starts a sweep, and waits for its end. */
    public void sweep(String trigger, Duration expected) {
        stopIfCancelled();
        link.send(trigger, "");
        link.ask("*OPC?", expected);
        requireNone(trigger, errors());
    }

    public String ask(String query) {
        stopIfCancelled();
        return link.ask(query);
    }

    public String nextLine() {
        return link.line();
    }

    public String setting(String query) {
        String reply = ask(query);
        if (!SETTING.matcher(reply).matches()) {
            throw unexpected(query, reply);
        }
        return reply;
    }

    public double number(String query) {
        String reply = ask(query);
        return Scpi.number(reply).orElseThrow(() -> unexpected(query, reply));
    }

    public boolean isOn(String header) {
        return setting(header + "?").matches("(?i)\\+?1|ON|TRUE");
    }

    /** A block of little-endian doubles. */
    public double[] doubles(String query) {
        stopIfCancelled();
        byte[] payload = link.askBlock(query, 2 * Double.BYTES * Scpi.MAX_POINTS);
        requireNone(query, errors());
        if (payload.length % Double.BYTES != 0) {
            throw unexpected(query, payload.length + " bytes");
        }
        double[] values = new double[payload.length / Double.BYTES];
        ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
        return values;
    }

    public static InputException unexpected(String query, String reply) {
        return new InputException(
                "The analyser answered %s with %s, which WaferCal cannot use. Check that no other program is driving it."
                        .formatted(Scpi.shown(query), Scpi.shown(reply)));
    }

    private static void requireNone(String command, List<String> errors) {
        if (!errors.isEmpty()) {
            throw new InputException("The analyser refused %s with %s. Check its settings against that message."
                    .formatted(Scpi.shown(command), String.join(", ", errors)));
        }
    }

    private List<String> errors() {
        if (analyser.dialect() == Dialect.LIBREVNA) {
            // It has flags in place of a queue.
            String flags = link.ask("*ESR?");
            boolean clear = flags.matches("\\d{1,3}") && (Integer.parseInt(flags) & ERROR_BITS) == 0;
            return clear ? List.of() : List.of("the event status " + Scpi.shown(flags));
        }
        return Stream.generate(() -> link.ask("SYST:ERR?"))
                .limit(MAX_ERRORS)
                .takeWhile(reply -> !reply.matches("(?i)[-+]?0\\s*(,.*)?|No Error"))
                .map(reply -> Scpi.shown(reply.replace("\"", "")))
                .distinct()
                .toList();
    }

    private void stopIfCancelled() {
        if (link.takeInterrupt()) {
            throw new CancellationException("Cancelled.");
        }
    }

    private Link reach() {
        Link opened = Link.open(analyser.address(), timeout);
        try {
            String now = identify(opened);
            if (!now.equals(analyser.identity())) {
                throw new InputException(
                        "Another instrument answers there now, " + Scpi.shown(now) + ". Connect again.");
            }
            return opened;
        } catch (RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    /** Undoes the changes, the latest first, and returns what the user must be told. */
    private List<String> restore() {
        List<String> remarks = new ArrayList<>();
        List<String> failed = new ArrayList<>();
        // The second attempt is for a connection that breaks during the first.
        for (int attempt = 0; attempt < 2 && !undos.isEmpty(); attempt++) {
            try {
                link.takeInterrupt();
                if (!link.inStep()) {
                    link.close();
                    link = reach();
                    // A query that fails has no reply, so its cause is found only now.
                    errors().forEach(error -> remarks.add("Its error queue held " + error + "."));
                }
                undoAll(failed);
            } catch (InputException | CancellationException unreachable) {
                link.close();
                doubtful = undos.isEmpty() ? "" : undos.element().command();
            }
        }
        undos.forEach(undo -> failed.add(undo.command()));
        if (!failed.isEmpty()) {
            remarks.add(
                    "The analyser could not be put back as it was. Check its correction, traces and trigger, or send it: "
                            + String.join("; ", failed));
        }
        return remarks;
    }

    /** A VectorStar's front panel stays locked until it is told to return to local. */
    private void hangUp() {
        try {
            if (analyser.dialect() == Dialect.ANRITSU && link.inStep()) {
                link.send("RTL", "");
            }
        } catch (InputException | CancellationException lost) {
            // Its Local key does the same, and the job's own outcome matters more.
        } finally {
            link.close();
        }
    }

    private void undoAll(List<String> failed) {
        while (!undos.isEmpty()) {
            String command = undos.element().command();
            link.send(command, "");
            if (!errors().isEmpty() && !command.equals(doubtful)) {
                failed.add(command);
            }
            undos.pop();
        }
    }

    /** An unexpected failure stays one and keeps its stack trace, so that the message and the log say where it arose. */
    private static RuntimeException withRemarks(RuntimeException failure, List<String> remarks) {
        if (remarks.isEmpty()) {
            return failure;
        }
        String said = " " + String.join(" ", remarks);
        if (failure instanceof InputException || failure instanceof CancellationException) {
            return new InputException(failure.getMessage() + said, failure);
        }
        RuntimeException remarked = new IllegalStateException(failure + said, failure);
        remarked.setStackTrace(failure.getStackTrace());
        return remarked;
    }
}

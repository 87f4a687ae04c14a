package org.wafercal.instrument.virtual;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.Product;
import org.wafercal.instrument.link.Scpi;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;

/** The commands that the three virtual analysers share. Each adds its maker's, and refuses all others. */
public abstract class VirtualInstrument {
    /** The serial number by which a client knows that the readings are simulated. */
    public static final String SERIAL = "SIMULATED-BY-WAFERCAL";

    private static final int QUEUE_LENGTH = 100;

    final CommandTree commands = new CommandTree();
    final VirtualChannel channel;
    private final Deque<String> errors = new ArrayDeque<>();
    private String byteOrder;

    /** The size of a binary number, or 0 for text. */
    int bits;

    /** What precedes the first reply on a connection. */
    String greeting = "";

    VirtualInstrument(VirtualWafer wafer, String makerAndModel, String noError, String firstByteOrder) {
        channel = new VirtualChannel(commands, wafer);
        byteOrder = firstByteOrder;
        commands.query("*IDN", () -> makerAndModel + "," + SERIAL + "," + Product.version());
        commands.query("*OPC", () -> "1");
        commands.command("*WAI", 0, request -> {});
        addClear("*CLS");
        commands.query(":SYSTem:ERRor[:NEXT]", () -> errors.isEmpty() ? noError : errors.remove());
        commands.choice(":FORMat:BORDer", chosen -> byteOrder = chosen, () -> byteOrder, "NORMal", "SWAPped");
        // No real analyser has this. It stands for the hand that moves the probes, and takes ids as in a URL.
        Supplier<String> connected = () -> Scpi.quote(URLEncoder.encode(wafer.connected(), StandardCharsets.UTF_8));
        commands.setting(":SIMulate:CONNect", request -> connect(wafer, request.string(0)), connected);
    }

    /** Answers one client until it hangs up, which ends in the exception. */
    public final void serve(InputStream in, OutputStream out) throws IOException {
        String prefix = greeting;
        while (true) {
            Optional<String> reply = execute(Request.read(in));
            if (reply.isPresent()) {
                out.write((prefix + reply.get() + "\n").getBytes(StandardCharsets.ISO_8859_1));
                prefix = "";
            }
        }
    }

    /** Carries out the commands of one message, and joins their replies. A query that fails has no reply. */
    private synchronized Optional<String> execute(List<Request> message) {
        List<String> replies = new ArrayList<>();
        for (Request request : message) {
            try {
                commands.execute(request).ifPresent(replies::add);
            } catch (ScpiError error) {
                queue(error);
            } catch (InputException e) {
                queue(ScpiError.illegalValue(String.valueOf(e.getMessage())));
            }
        }
        return replies.isEmpty() ? Optional.empty() : Optional.of(String.join(";", replies));
    }

    /** An array in the chosen format. */
    String array(double[] values) {
        if (bits == 0) {
            return Scpi.list(values);
        }
        ByteBuffer bytes = ByteBuffer.allocate(values.length * bits / Byte.SIZE).order(order());
        for (double value : values) {
            if (bits == Double.SIZE) {
                bytes.putDouble(value);
            } else {
                bytes.putFloat((float) value);
            }
        }
        return Scpi.block(bytes.array());
    }

    final String array(List<Complex> values) {
        return array(Complex.parts(values));
    }

    final String array(FrequencyGrid grid) {
        return array(IntStream.range(0, grid.size()).mapToDouble(grid::hertz).toArray());
    }

    /**
     * The command that writes an error term, and the query that reads it.
     *
     * @param keys how many parameters name the term
     * @param names of the terms, in the order of {@link VirtualCalibration}
     */
    final void addTerms(String header, int keys, List<String> names, Function<Request, String> name) {
        Function<Request, Integer> term = request -> {
            int place = names.indexOf(name.apply(request));
            if (place < 0) {
                throw ScpiError.illegalValue("unknown error term");
            }
            return place;
        };
        commands.command(header, request -> writeTerm(terms -> terms.with(term.apply(request), values(request, keys))));
        commands.queryWith(
                header, request -> array(channel.requireCalibration().get(term.apply(request.expect(keys)))));
    }

    /** Changes the channel's calibration, with whatever the maker does around that. */
    void writeTerm(UnaryOperator<VirtualCalibration> write) {
        channel.calibration = Optional.of(write.apply(channel.requireCalibration()));
    }

    /** The complex values from this parameter on, which must be in the chosen format. */
    private List<Complex> values(Request request, int first) {
        String given = request.argument(first);
        boolean block = given.startsWith("#");
        double[] parts;
        if (bits == 0) {
            List<String> listed = request.arguments();
            Stream<String> numbers = block
                    ? Stream.of(given.substring(1).split(","))
                    : listed.stream().skip(first);
            parts = numbers.mapToDouble(number -> Scpi.number(number.strip()).orElseThrow(ScpiError::dataType))
                    .toArray();
        } else if (block) {
            request.expect(first + 1);
            ByteBuffer bytes =
                    StandardCharsets.ISO_8859_1.encode(given.substring(1)).order(order());
            parts = new double[bytes.remaining() * Byte.SIZE / bits];
            Arrays.setAll(parts, i -> bits == Double.SIZE ? bytes.getDouble() : bytes.getFloat());
        } else {
            throw ScpiError.dataType();
        }
        if (parts.length % 2 != 0) {
            throw ScpiError.parameterCount();
        }
        return Complex.ofParts(parts);
    }

    /** A number that is kept and reported, but has no effect on the simulation. */
    final void addNumber(double initial, double least, double most, String... headers) {
        double[] value = {initial};
        for (String header : headers) {
            commands.setting(header, request -> value[0] = request.number(0, least, most), () -> Scpi.plain(value[0]));
        }
    }

    final void addSweepType(String header, String... types) {
        commands.choice(header, type -> channel.type = type, () -> channel.type, types);
    }

    /** A command that empties the error queue. */
    final void addClear(String header) {
        commands.command(header, 0, request -> errors.clear());
    }

    /** FORMat as Keysight and Rohde &amp; Schwarz have it, where a bare REAL has 32 bits. */
    final void addFormatWithLength(String sign) {
        commands.command(":FORMat[:DATA]", request -> {
            boolean text = request.choice(0, "ASCii", "REAL").equals("ASC");
            int usual = text ? 0 : Float.SIZE;
            int length =
                    request.arguments().size() == 1 ? usual : request.expect(2).integer(1, 0, Double.SIZE);
            if (text ? length != 0 : length != Float.SIZE && length != Double.SIZE) {
                throw ScpiError.outOfRange();
            }
            bits = length;
        });
        commands.query(":FORMat[:DATA]", () -> (bits == 0 ? "ASC," : "REAL,") + sign + bits);
    }

    private static void connect(VirtualWafer wafer, String encodedId) {
        try {
            wafer.connect(URLDecoder.decode(encodedId, StandardCharsets.UTF_8));
        } catch (IllegalArgumentException e) {
            throw ScpiError.dataType();
        }
    }

    private void queue(ScpiError error) {
        if (errors.size() < QUEUE_LENGTH) {
            errors.add(String.valueOf(error.getMessage()));
        }
    }

    private ByteOrder order() {
        return byteOrder.equals("NORM") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }
}

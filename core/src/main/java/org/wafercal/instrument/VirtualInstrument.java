package org.wafercal.instrument;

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
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.Product;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;

/** The commands that the three virtual analysers share. Each adds its maker's, and refuses all others. */
abstract class VirtualInstrument {
    /** The serial number by which a client knows that the readings are simulated. */
    static final String SERIAL = "SIMULATED-BY-WAFERCAL";

    static final double LOWEST_HERTZ = 1e5;
    static final double HIGHEST_HERTZ = 1.1e12;
    private static final int QUEUE_LENGTH = 100;

    final CommandTree commands = new CommandTree();
    final VirtualChannel channel;
    private final Deque<String> errors = new ArrayDeque<>();
    private ByteOrder order;

    /** The size of a binary number, or 0 for text. */
    int bits;

    VirtualInstrument(VirtualBench bench, String makerAndModel, String noError, ByteOrder order) {
        this.channel = new VirtualChannel(bench);
        this.order = order;
        commands.query("*IDN", () -> makerAndModel + "," + SERIAL + "," + Product.version());
        commands.query("*OPC", () -> "1");
        commands.command("*WAI", 0, request -> {});
        addClear("*CLS");
        commands.query(":SYSTem:ERRor[:NEXT]", () -> errors.isEmpty() ? noError : errors.remove());
        commands.setting(
                ":FORMat:BORDer",
                request -> this.order = request.choice(0, "NORMal", "SWAPped").equals("NORM")
                        ? ByteOrder.BIG_ENDIAN
                        : ByteOrder.LITTLE_ENDIAN,
                () -> this.order.equals(ByteOrder.BIG_ENDIAN) ? "NORM" : "SWAP");
        commands.setting(
                ":SENSe#:CORRection[:STATe]",
                request -> channel.correct(request.flag(0)),
                () -> flag(channel.isCorrecting()));
        commands.setting(
                ":SENSe#:AVERage[:STATe]",
                request -> channel.averaging = request.flag(0),
                () -> flag(channel.averaging));
        commands.command(":SENSe#:AVERage:CLEar", 0, request -> channel.restartAverage());
        addSweep();
        addSimulation(bench);
    }

    /** Carries out the commands of one message, and joins their replies. A query that fails has no reply. */
    final synchronized Optional<String> execute(List<Request> message) {
        List<String> replies = new ArrayList<>();
        for (Request request : message) {
            try {
                commands.execute(request).ifPresent(replies::add);
            } catch (Refusal refusal) {
                queue(refusal);
            } catch (InputException e) {
                queue(Refusal.illegalValue(String.valueOf(e.getMessage())));
            }
        }
        return replies.isEmpty() ? Optional.empty() : Optional.of(String.join(";", replies));
    }

    /** What precedes the first reply on a connection. */
    String greeting() {
        return "";
    }

    /** An array in the chosen format. */
    String array(double[] values) {
        if (bits == 0) {
            return Scpi.list(values);
        }
        ByteBuffer bytes = ByteBuffer.allocate(values.length * bits / Byte.SIZE).order(order);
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
        return array(Scpi.interleave(values));
    }

    final String array(FrequencyGrid grid) {
        return array(IntStream.range(0, grid.size()).mapToDouble(grid::hertz).toArray());
    }

    /** The complex values from this parameter on, which must be in the chosen format. */
    final List<Complex> values(Request request, int first) {
        boolean block = request.argument(first).startsWith("#");
        double[] parts;
        if (bits == 0) {
            Stream<String> numbers = block
                    ? Arrays.stream(request.argument(first).substring(1).split(","))
                    : request.arguments().stream().skip(first);
            parts = numbers.mapToDouble(number -> Scpi.number(number.strip()).orElseThrow(Refusal::dataType))
                    .toArray();
        } else if (block) {
            ByteBuffer bytes = ByteBuffer.wrap(request.expect(first + 1)
                            .argument(first)
                            .substring(1)
                            .getBytes(StandardCharsets.ISO_8859_1))
                    .order(order);
            parts = new double[bytes.remaining() * Byte.SIZE / bits];
            Arrays.setAll(parts, i -> bits == Double.SIZE ? bytes.getDouble() : bytes.getFloat());
        } else {
            throw Refusal.dataType();
        }
        if (parts.length % 2 != 0) {
            throw Refusal.parameterCount();
        }
        return Scpi.pairs(parts);
    }

    /** A number that is kept and reported, but has no effect on the simulation. */
    final void addNumber(double initial, double least, double most, String... headers) {
        double[] value = {initial};
        for (String header : headers) {
            commands.setting(header, request -> value[0] = request.number(0, least, most), () -> Scpi.plain(value[0]));
        }
    }

    final void addSweepType(String header, String... others) {
        String[] types = Stream.concat(Stream.of("LINear", "LOGarithmic"), Stream.of(others))
                .toArray(String[]::new);
        commands.setting(header, request -> channel.type = request.choice(0, types), () -> channel.type);
    }

    /** A switch that is kept and reported, but has no effect on the simulation. */
    final void addFlag(boolean initial, String header) {
        boolean[] on = {initial};
        commands.setting(header, request -> on[0] = request.flag(0), () -> flag(on[0]));
    }

    /** A command that empties the error queue. */
    final void addClear(String header) {
        commands.command(header, 0, request -> errors.clear());
    }

    /** FORMat as Keysight and Rohde &amp; Schwarz have it, where a bare REAL has 32 bits. */
    final void addFormatWithLength(String sign) {
        commands.command(":FORMat[:DATA]", request -> {
            boolean text = request.choice(0, "ASCii", "REAL").equals("ASC");
            int length = request.arguments().size() == 1
                    ? (text ? 0 : Float.SIZE)
                    : request.expect(2).integer(1, 0, Double.SIZE);
            if (text ? length != 0 : length != Float.SIZE && length != Double.SIZE) {
                throw Refusal.outOfRange();
            }
            bits = length;
        });
        commands.query(":FORMat[:DATA]", () -> (bits == 0 ? "ASC," : "REAL,") + sign + bits);
    }

    /** What a trace with this parameter shows, given the maker's spelling of the two switch terms. */
    static VirtualChannel.Shown shown(String parameter, String forward, String reverse) {
        if (parameter.matches("[Ss][12][12]")) {
            return VirtualChannel.Shown.valueOf(parameter.toUpperCase(Locale.ROOT));
        }
        if (!parameter.equals(forward) && !parameter.equals(reverse)) {
            throw Refusal.illegalValue("unknown measurement parameter");
        }
        return parameter.equals(forward) ? VirtualChannel.Shown.FORWARD_SWITCH : VirtualChannel.Shown.REVERSE_SWITCH;
    }

    /** The place of a term's name in a list in the order of {@link VirtualCalibration}. */
    static int term(List<String> names, String name) {
        if (!names.contains(name)) {
            throw Refusal.illegalValue("unknown error term");
        }
        return names.indexOf(name);
    }

    static String flag(boolean on) {
        return on ? "1" : "0";
    }

    private void queue(Refusal refusal) {
        if (errors.size() < QUEUE_LENGTH) {
            errors.add(String.valueOf(refusal.getMessage()));
        }
    }

    private void addSweep() {
        commands.setting(
                ":SENSe#:FREQuency:STARt",
                request -> {
                    channel.start = request.number(0, LOWEST_HERTZ, HIGHEST_HERTZ);
                    channel.stop = Math.max(channel.start, channel.stop);
                },
                () -> Scpi.plain(channel.start));
        commands.setting(
                ":SENSe#:FREQuency:STOP",
                request -> {
                    channel.stop = request.number(0, LOWEST_HERTZ, HIGHEST_HERTZ);
                    channel.start = Math.min(channel.start, channel.stop);
                },
                () -> Scpi.plain(channel.stop));
        commands.setting(
                ":SENSe#:SWEep:POINts",
                request -> channel.points = request.integer(0, 1, Sweep.MAX_POINTS),
                () -> Integer.toString(
                        channel.type.equals("SEGM") ? channel.grid().size() : channel.points));
    }

    /** No real analyser has these. They stand for the hand that moves the probes, and take ids as in a URL. */
    private void addSimulation(VirtualBench bench) {
        commands.setting(
                ":SIMulate:CONNect",
                request -> {
                    try {
                        bench.connect(URLDecoder.decode(request.string(0), StandardCharsets.UTF_8));
                    } catch (IllegalArgumentException e) {
                        throw Refusal.dataType();
                    }
                },
                () -> Scpi.quote(URLEncoder.encode(bench.connected(), StandardCharsets.UTF_8)));
    }
}

package org.wafercal.instrument.virtual;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wafercal.instrument.link.Scpi;
import org.wafercal.network.FrequencyGrid;

/** Answers as an Anritsu VectorStar does. */
public final class VirtualAnritsu extends VirtualInstrument {

    private static final List<String> TERMS =
            List.of("ED1", "EP1S", "ET11", "EP2L", "ET21", "EX21", "ED2", "EP2S", "ET22", "EP1L", "ET12", "EX12");

    /** What a setup file holds here. */
    private record Setup(FrequencyGrid grid, Optional<VirtualCalibration> calibration, boolean correcting) {}

    private final Map<String, Setup> files = new HashMap<>();

    /** As FDH numbers it: a header as short as can be, of nine digits, or none. */
    private int header = 1;

    public VirtualAnritsu(VirtualWafer wafer) {
        super(wafer, "ANRITSU,MS4647B", "No Error", ByteOrder.LITTLE_ENDIAN);
        commands.setting(":LANGuage", request -> request.choice(0, "NATive"), () -> "NATIVE");
        commands.command(":RTL", 0, request -> {});
        commands.setting(
                ":FORMat:DATA", this::setFormat, () -> bits == 0 ? "ASC" : bits == Float.SIZE ? "REAL32" : "REAL");
        addSweepType(":SENSe#:SWEep:TYPe");
        addNumber(1000, 1, 1e6, ":SENSe#:BWIDth[:RESolution]", ":SENSe#:BANDwidth[:RESolution]");
        addNumber(-10, -30, 30, ":SOURce#:POWer:PORT#");
        addNumber(-10, -30, 30, ":SOURce#:POWer:PORT2");
        commands.setting(
                ":SENSe#:HOLD:FUNCtion",
                request -> channel.run(
                        request.choice(0, "CONTinuous", "HOLD", "SINGle").equals("CONT")),
                () -> channel.continuous ? "CONT" : "HOLD");
        commands.command(":TRIGger[:SEQuence]:SINGle", 0, request -> channel.sweep());
        commands.query(":SENSe#:FREQuency:DATA", () -> array(channel.grid()));
        commands.command(":TRIGger[:SEQuence][:IMMediate]", 0, request -> channel.sweep());
        addNumber(-10, -60, 30, ":SOURce#:MODBB:POWer:PORT#");
        addNumber(-10, -60, 30, ":SOURce#:MODBB:POWer:PORT2");
        addFlag(true, ":FRCVCALON");
        addFlag(true, ":FRFCALON");
        addFlag(false, ":SENSe#:OFFSet:PHASe:SYNChronization");
        addClear(":SYSTem:ERRor:CLEar");
        IntStream.rangeClosed(0, 2).forEach(kind -> commands.command(":FDH" + kind, 0, request -> header = kind));
        commands.query(":FDHX", () -> Integer.toString(header));
        NumberedTraces traces = new NumberedTraces(commands, channel);
        commands.query(":CALCulate#[:SELected]:DATA:SDATa", () -> array(traces.data()));
        commands.query(":CALCulate#[:SELected]:DATA:FDATa", () -> array(traces.formatted()));
        addCalibration();
    }

    @Override
    String greeting() {
        return "100 Connection accepted ";
    }

    /** Text has a block header too. */
    @Override
    String array(double[] values) {
        String plain = super.array(values);
        String payload = bits == 0 ? plain : plain.substring(2 + Character.digit(plain.charAt(1), 10));
        return switch (header) {
            case 0 -> Scpi.block(payload.getBytes(StandardCharsets.ISO_8859_1));
            case 1 -> String.format(Locale.ROOT, "#9%09d", payload.length()) + payload;
            default -> payload;
        };
    }

    private void setFormat(Request request) {
        bits = switch (request.choice(0, "ASCii", "REAL", "REAL32")) {
            case "REAL" -> Double.SIZE;
            case "REAL32" -> Float.SIZE;
            default -> 0;
        };
    }

    private void addCalibration() {
        String coefficient = ":SENSe#:CORRection:COEFficient";
        commands.command(
                coefficient + ":PORT12:FULL2",
                0,
                request -> channel.attach(VirtualCalibration.ideal(channel.grid()), false));
        addTerms(coefficient, 1, TERMS, request -> request.word(0));
        commands.query(
                ":SENSe#:CORRection:COLLect:TYPe", () -> channel.calibration().isPresent() ? "FULL2" : "NONE");
        commands.command(
                ":MMEMory:STORe",
                1,
                request -> files.put(
                        request.string(0),
                        new Setup(
                                channel.grid(),
                                channel.calibration().map(VirtualCalibration::copy),
                                channel.isCorrecting())));
        commands.command(":MMEMory:LOAD", 1, request -> {
            Setup setup = Optional.ofNullable(files.get(request.string(0)))
                    .orElseThrow(() -> ScpiError.illegalValue("no such file"));
            channel.adopt(setup.grid);
            channel.attach(setup.calibration.map(VirtualCalibration::copy).orElse(null), setup.correcting);
        });
    }
}

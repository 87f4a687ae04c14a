package org.wafercal.instrument.virtual;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.wafercal.instrument.link.Scpi;
import org.wafercal.kit.shared.Words;
import org.wafercal.network.FrequencyGrid;

/** Answers as an Anritsu VectorStar does. */
public final class VirtualAnritsu extends VirtualInstrument {
    private static final List<String> TERMS = VirtualCalibration.names("ED1", "EP1S", "ET11", "EP2L", "ET21", "EX21");

    /** What a setup file holds here. */
    private record Setup(FrequencyGrid grid, Optional<VirtualCalibration> calibration, boolean correcting) {}

    private final Map<String, Setup> files = new HashMap<>();

    /** As FDH numbers it: a header as short as can be, of nine digits, or none. */
    private int header = 1;

    public VirtualAnritsu(VirtualWafer wafer) {
        super(wafer, "ANRITSU,MS4647B", "No Error", "SWAP");
        greeting = "100 Connection accepted ";
        commands.setting(":LANGuage", request -> request.choice(0, "NATive"), () -> "NATIVE");
        commands.command(":RTL", 0, request -> {});
        Supplier<String> format = () -> bits == 0 ? "ASC" : bits == Float.SIZE ? "REAL32" : "REAL";
        commands.choice(":FORMat:DATA", this::setFormat, format, "ASCii", "REAL", "REAL32");
        addSweepType(":SENSe#:SWEep:TYPe", "LINear", "LOGarithmic");
        addNumber(1000, 1, 1e6, ":SENSe#:BWIDth[:RESolution]", ":SENSe#:BANDwidth[:RESolution]");
        addNumber(-10, -30, 30, ":SOURce#:POWer:PORT#");
        addNumber(-10, -30, 30, ":SOURce#:POWer:PORT2");
        Consumer<String> hold = mode -> channel.run(mode.equals("CONT"));
        Supplier<String> held = () -> channel.continuous ? "CONT" : "HOLD";
        commands.choice(":SENSe#:HOLD:FUNCtion", hold, held, "CONTinuous", "HOLD", "SINGle");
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
        commands.query(":FDHX", () -> header);
        NumberedTraces traces = new NumberedTraces(commands, channel);
        commands.query(":CALCulate#[:SELected]:DATA:SDATa", () -> array(traces.data()));
        commands.query(":CALCulate#[:SELected]:DATA:FDATa", () -> array(traces.formatted()));
        addCalibration();
    }

    /** Text has a block header too. */
    @Override
    String array(double[] values) {
        String plain = super.array(values);
        String payload = bits == 0 ? plain : plain.substring(2 + Character.digit(plain.charAt(1), 10));
        return switch (header) {
            case 0 -> Scpi.block(payload.getBytes(StandardCharsets.ISO_8859_1));
            case 1 -> Words.format("#9%09d", payload.length()) + payload;
            default -> payload;
        };
    }

    private void setFormat(String format) {
        bits = format.equals("ASC") ? 0 : format.equals("REAL32") ? Float.SIZE : Double.SIZE;
    }

    /** A switch that is kept and reported, but has no effect on the simulation. */
    private void addFlag(boolean initial, String header) {
        boolean[] on = {initial};
        commands.flag(header, value -> on[0] = value, () -> on[0]);
    }

    private void addCalibration() {
        String coefficient = ":SENSe#:CORRection:COEFficient";
        commands.command(coefficient + ":PORT12:FULL2", 0, request -> channel.attachIdeal(false));
        addTerms(coefficient, 1, TERMS, request -> request.word(0));
        commands.query(":SENSe#:CORRection:COLLect:TYPe", () -> channel.calibration.isPresent() ? "FULL2" : "NONE");
        Supplier<Setup> present = () -> new Setup(channel.grid(), channel.calibration, channel.isCorrecting());
        commands.command(":MMEMory:STORe", 1, request -> files.put(request.string(0), present.get()));
        commands.command(":MMEMory:LOAD", 1, request -> {
            Setup setup = Optional.ofNullable(files.get(request.string(0)))
                    .orElseThrow(() -> ScpiError.illegalValue("no such file"));
            channel.adopt(setup.grid);
            channel.attach(setup.calibration.orElse(null), setup.correcting);
        });
    }
}

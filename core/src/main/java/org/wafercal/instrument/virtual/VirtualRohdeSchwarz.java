package org.wafercal.instrument.virtual;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.wafercal.instrument.link.Scpi;

/** Answers as a Rohde &amp; Schwarz ZNA does. */
public final class VirtualRohdeSchwarz extends VirtualInstrument {
    private static final String CORRECTION = ":SENSe#:CORRection:";
    /** No name can reach the places of the isolation terms. */
    private static final List<String> TERMS =
            VirtualCalibration.names("DIRECTIVITY1", "SRCMATCH1", "REFLTRACK1", "LOADMATCH12", "TRANSTRACK12", "");

    private final Map<String, VirtualCalibration> pool = new HashMap<>();
    private String linked = "";
    private String defined = "";

    public VirtualRohdeSchwarz(VirtualWafer wafer) {
        super(wafer, "Rohde-Schwarz,ZNA67-2Port", "0,\"No error\"", "SWAP");
        commands.defaultRoot = ":SENS";
        addFormatWithLength("");
        addSweepType(":SENSe#:SWEep:TYPE", "LINear", "LOGarithmic", "SEGMent");
        channel.segmented = new SegmentTable(commands)::grid;
        commands.command(
                ":SYSTem:COMMunicate:GPIB[:SELF]:RTERminator", 1, request -> request.choice(0, "LFEoi", "EOI"));
        addNumber(1000, 1, 1.5e6, ":SENSe#:BANDwidth[:RESolution]", ":SENSe#:BWIDth[:RESolution]");
        addNumber(-10, -80, 20, ":SOURce#:POWer#");
        addNumber(1, 1, 1e5, ":SENSe#:SWEep:COUNt");
        commands.flag(":INITiate#:CONTinuous", channel::run, () -> channel.continuous);
        commands.command(":INITiate#[:IMMediate]", 0, request -> {
            requireStopped();
            channel.sweep();
        });
        commands.query(":CALCulate#:DATA:STIMulus", () -> array(channel.grid()));
        addTraces();
        addCalibration();
        addPool();
    }

    private void addTraces() {
        NamedTraces traces = new NamedTraces(commands, "Trc1", ":CALCulate#:PARameter:CATalog", "'");
        commands.command(":CALCulate#:PARameter:SDEFine", 2, request -> {
            String parameter = request.string(1).toUpperCase(Locale.ROOT);
            traces.define(request.string(0), parameter, TraceContent.of(parameter, "A2D1/B2D1", "A1D2/B1D2"));
            traces.select(request.string(0));
        });
        commands.queryWith(":CALCulate#:DATA", request -> data(traces.selected(), request.expect(1), 0));
        commands.queryWith(
                ":CALCulate#:DATA:TRACe", request -> data(traces.shown(request.string(0)), request.expect(2), 1));
    }

    private String data(TraceContent shown, Request request, int level) {
        String kind = request.choice(level, "SDATa", "NCData", "UCData");
        if (kind.equals("UCD") && shown != TraceContent.FORWARD_SWITCH && shown != TraceContent.REVERSE_SWITCH) {
            throw ScpiError.conflict("UCData is for waves and ratios only");
        }
        return array(channel.data(shown, kind.equals("SDAT")));
    }

    private void addCalibration() {
        Supplier<String> state = () -> channel.isCorrecting() ? "'CAL'" : "'CAL OFF'";
        commands.query(CORRECTION + "SSTate", () -> channel.calibration.isEmpty() ? "''" : state.get());
        commands.command(CORRECTION + "COLLect:METHod:DEFine", 4, request -> {
            request.choice(1, "TOSM");
            request.integer(2, 1, 1);
            request.integer(3, 2, 2);
            defined = request.string(0);
        });
        commands.command(CORRECTION + "COLLect:SAVE:SELected:DEFault", 0, request -> {
            if (defined.isEmpty()) {
                throw ScpiError.conflict("no calibration is defined");
            }
            channel.attachIdeal(true);
            updateLinkedFile();
        });
        commands.command(CORRECTION + "COLLect:DELete", 1, request -> {
            if (!request.string(0).equals(defined)) {
                throw ScpiError.illegalValue("no such calibration");
            }
            defined = "";
            linked = "";
            channel.attach(null, false);
        });
        addTerms(CORRECTION + "CDATa", 3, TERMS, VirtualRohdeSchwarz::term);
    }

    @Override
    void writeTerm(UnaryOperator<VirtualCalibration> write) {
        requireStopped();
        super.writeTerm(write);
        updateLinkedFile();
    }

    private void addPool() {
        commands.command(":MMEMory:STORe:CORRection", 2, request -> {
            pool.put(file(request), channel.requireCalibration());
            linked = file(request);
        });
        commands.command(":MMEMory:LOAD:CORRection", 2, request -> {
            Optional<VirtualCalibration> stored = Optional.ofNullable(pool.get(file(request)));
            channel.attach(stored.orElseThrow(() -> ScpiError.illegalValue("no such file")), true);
            linked = file(request);
        });
        commands.queryWith(":MMEMory:LOAD:CORRection", request -> {
            request.expect(1).integer(0, 1, 1);
            return Scpi.quote(linked);
        });
        commands.command(":MMEMory:LOAD:CORRection:RESolve", 1, request -> {
            request.integer(0, 1, 1);
            linked = "";
        });
    }

    /** The worst case is assumed: new terms go into the file that the channel is linked to. */
    private void updateLinkedFile() {
        if (!linked.isEmpty()) {
            pool.put(linked, channel.requireCalibration());
        }
    }

    private void requireStopped() {
        if (channel.continuous) {
            throw ScpiError.conflict("the sweep is running");
        }
    }

    private static String file(Request request) {
        request.integer(0, 1, 1);
        return request.string(1);
    }

    private static String term(Request request) {
        String name = request.string(0).toUpperCase(Locale.ROOT);
        int load = request.integer(2, 0, 2);
        boolean twoPorts = name.equals("LOADMATCH") || name.equals("TRANSTRACK");
        return name + request.integer(1, 1, 2) + (twoPorts ? load : "");
    }
}

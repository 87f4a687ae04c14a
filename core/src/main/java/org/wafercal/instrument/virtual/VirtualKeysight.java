package org.wafercal.instrument.virtual;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.wafercal.instrument.link.Scpi;

/** Answers as a Keysight PNA does. */
public final class VirtualKeysight extends VirtualInstrument {
    private static final String CAL_SET = ":SENSe#:CORRection:CSET:";
    private static final List<String> TERMS =
            VirtualCalibration.names("EDIR1", "ESRM1", "ERFT1", "ELDM21", "ETRT21", "EXTLK21");

    /** The same terms, as ETERm names them. */
    private static final List<String> TERM_NAMES = VirtualCalibration.names(
            "Directivity(1,1)",
            "SourceMatch(1,1)",
            "ReflectionTracking(1,1)",
            "LoadMatch(2,1)",
            "TransmissionTracking(2,1)",
            "CrossTalk(2,1)");

    private static final int MAX_TRACES = 24;

    private final Map<String, VirtualCalibration> sets = new LinkedHashMap<>();
    private String applied = "";
    private String trigger = "IMM";

    public VirtualKeysight(VirtualWafer wafer) {
        super(wafer, "Keysight Technologies,N5227B", "+0,\"No error\"", "NORM");
        addFormatWithLength("+");
        addSweepType(":SENSe#:SWEep:TYPE", "LINear", "LOGarithmic");
        addNumber(1000, 1, 15e6, ":SENSe#:BWIDth[:RESolution]", ":SENSe#:BANDwidth[:RESolution]");
        addNumber(-10, -90, 20, ":SOURce#:POWer#", ":SOURce#:POWer2");
        addNumber(1, 1, 2e6, ":SENSe#:SWEep:GROups:COUNt");
        Consumer<String> setTrigger = source -> trigger = source;
        commands.choice(":TRIGger[:SEQuence]:SOURce", setTrigger, () -> trigger, "IMMediate", "EXTernal", "MANual");
        commands.setting(":SENSe#:SWEep:MODE", this::setMode, () -> channel.continuous ? "CONT" : "HOLD");
        commands.query(":SENSe#:X[:VALues]", () -> array(channel.grid()));
        commands.query(":CALCulate#:X[:VALues]", () -> array(channel.grid()));
        addTraces();
        addCalSets();
    }

    private void setMode(Request request) {
        String mode = request.choice(0, "HOLD", "CONTinuous", "SINGle", "GROups");
        channel.run(mode.equals("CONT"));
        if ((mode.equals("SING") || mode.equals("GRO")) && trigger.equals("IMM")) {
            channel.sweep();
        }
    }

    private void addTraces() {
        NamedTraces traces = new NamedTraces(commands, "CH1_S21_1", ":CALCulate#:PARameter:CATalog[:EXTended]", "\"");
        commands.command(":CALCulate#:PARameter[:DEFine]:EXTended", 2, request -> {
            String parameter = Scpi.unquote(request.argument(1)).replace(" ", "");
            String name = request.string(0);
            traces.define(name, parameter.replace(',', '_'), TraceContent.of(parameter, "a2/b2,1", "a1/b1,2"));
        });
        Consumer<Request> resize = request -> traces.reset(request.integer(0, 1, MAX_TRACES), "CH1_S11_");
        commands.setting(":CALCulate#:PARameter:COUNt", resize, traces::count);
        Predicate<Request> corrected =
                request -> request.choice(0, "SDATA", "RDATA").equals("SDATA");
        commands.queryWith(
                ":CALCulate#:DATA",
                request -> array(channel.data(traces.selected(), corrected.test(request.expect(1)))));
    }

    private void addCalSets() {
        commands.command(CAL_SET + "CREate", 1, request -> create(request.string(0)));
        addTerms(CAL_SET + "DATA", 3, TERMS, VirtualKeysight::term);
        addTerms(CAL_SET + "ETERm[:DATA]", 1, TERM_NAMES, request -> request.string(0));
        commands.query(CAL_SET + "ETERm:CATalog", () -> "\"" + String.join(",", TERM_NAMES) + "\"");
        commands.command(CAL_SET + "SAVE", 0, request -> sets.put(applied, channel.requireCalibration()));
        commands.command(CAL_SET + "ACTivate", 2, request -> activate(request.string(0), request.flag(1)));
        commands.queryWith(
                CAL_SET + "ACTivate", request -> byName(request, applied.isEmpty() ? "No Calset Selected" : applied));
        commands.queryWith(CAL_SET + "CATalog", request -> byName(request, String.join(",", sets.keySet())));
        commands.query(
                CAL_SET + "STIMulus", () -> array(channel.requireCalibration().grid()));
        commands.command(CAL_SET + "DEACtivate", 0, request -> {
            applied = "";
            channel.attach(null, false);
        });
        commands.command(CAL_SET + "DELete", 1, request -> {
            if (request.string(0).equals(applied) || sets.remove(request.string(0)) == null) {
                throw ScpiError.conflict("the cal set is in use or does not exist");
            }
        });
    }

    /** It replaces a set of the same name without a word, so that a careless client is found out. */
    private void create(String name) {
        if (!name.matches("\\w+")) {
            throw ScpiError.illegalValue("a cal set's name has no spaces or punctuation");
        }
        VirtualCalibration empty = new VirtualCalibration(channel.grid(), Map.of());
        sets.put(name, empty);
        applied = name;
        channel.attach(empty, false);
    }

    private void activate(String name, boolean withStimulus) {
        VirtualCalibration set = sets.get(name);
        if (set == null || !set.isComplete()) {
            throw ScpiError.illegalValue("no complete cal set has that name");
        }
        if (withStimulus) {
            channel.adopt(set.grid());
        }
        applied = name;
        channel.attach(set, true);
    }

    private static String byName(Request request, String names) {
        request.expect(1).choice(0, "NAME");
        return "\"" + names + "\"";
    }

    private static String term(Request request) {
        String name = request.word(0);
        int second = request.integer(2, 1, 2);
        boolean onePort = Set.of("EDIR", "ESRM", "ERFT").contains(name);
        return name + request.integer(1, 1, 2) + (onePort ? "" : second);
    }
}

package org.wafercal.method;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.wafercal.Checks;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Kit;
import org.wafercal.kit.shared.Maps;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;

/** Plants each mistake on random stations, and counts how often it is found. Its main prints the manual's table. */
final class MistakeStudy {
    private MistakeStudy() {}

    /** A method with its standards. */
    enum Setup {
        MULTILINE("Multiline TRL, 5 lines", Method.MULTILINE_TRL, "thru line-1 line-2 line-3 line-4 short"),
        THREE_LINES("Multiline TRL, 3 lines, 2 reflects", Method.MULTILINE_TRL, "thru line-1 line-2 short open"),
        TRL("TRL", Method.TRL, "thru line-1 short"),
        LAR("LAR", Method.LAR, "thru pad short"),
        LAR_WITH_OPEN("LAR, 2 reflects", Method.LAR, "thru pad short open"),
        LAR_L("LAR-L", Method.LAR_L, "thru line-1 pad short"),
        LARR("LARR", Method.LARR, "thru pad short open"),
        LRM("LRM", Method.LRM, "thru short match"),
        LRRM("LRRM", Method.LRRM, "thru short open match"),
        SOLT("SOLT", Method.SOLT, "thru short open match"),
        SOLR("SOLR", Method.SOLR, "thru short open match"),
        FIT(
                "General fit, 5 lines and all others",
                Method.GENERAL_FIT,
                "thru line-1 line-2 line-3 line-4 short open pad match"),
        SMALL_FIT("General fit without lines", Method.GENERAL_FIT, "thru short open pad match");

        final String title;
        final Method method;
        private final String ids;

        Setup(String title, Method method, String ids) {
            this.title = title;
            this.method = method;
            this.ids = ids;
        }

        List<String> ids() {
            return List.of(ids.split(" "));
        }
    }

    /** With the words by which a finding or a refusal names it. */
    enum Mistake {
        NONE("Sound", ""),
        TERMS_SWAPPED("Terms swapped", "switch terms are swapped"),
        TERMS_TWICE("Terms twice", "removed twice"),
        TERMS_MISSING("Terms missing", "may be missing"),
        LINE_RESISTANCE("R on a line", "A bad contact on the %s"),
        LINE_CAPACITANCE("C on a line", "A bad contact on the %s"),
        SHORT_RESISTANCE("R on the short", "A bad contact on the %s"),
        PAD_RESISTANCE("R on the attenuator", "A bad contact on the %s"),
        PAD_TURNED("Attenuator turned", "%s is turned round"),
        PORTS_SWAPPED("Thru ports swapped", "ports of the %s are swapped"),
        CAPACITANCE_UNIT("Unit of C", "Check its unit");

        final String title;
        private final String words;

        Mistake(String title, String words) {
            this.title = title;
            this.words = words;
        }

        boolean appliesTo(Setup setup) {
            return switch (this) {
                case TERMS_SWAPPED, TERMS_TWICE, TERMS_MISSING -> setup.method.takes(Method.Option.SWITCH_TERMS);
                case PAD_TURNED -> setup.ids().contains("pad") && !setup.ids().contains("line-1");
                case PAD_RESISTANCE -> setup.ids().contains("pad");
                case LINE_CAPACITANCE -> setup.ids().contains("line-2");
                case CAPACITANCE_UNIT -> setup.ids().contains("line-1");
                default -> true;
            };
        }
    }

    /**
     * @param told by a refusal or a fault, or for missing switch terms by their caution
     * @param named with the right cause, and the right standard if it has one
     * @param error the largest in the device over the good points
     */
    record Outcome(boolean told, boolean named, double error, String said) {}

    static Outcome trial(Setup setup, Mistake mistake, long seed) {
        RandomStation station = new RandomStation(seed, 4);
        List<String> lines = setup.ids().stream()
                .filter(id -> id.startsWith("thru") || id.startsWith("line"))
                .toList();
        String spoilt = switch (mistake) {
            case LINE_RESISTANCE, LINE_CAPACITANCE -> lines.get(station.random.nextInt(lines.size()));
            case SHORT_RESISTANCE -> "short";
            case PAD_TURNED, PAD_RESISTANCE -> "pad";
            case PORTS_SWAPPED -> "thru";
            default -> "";
        };
        boolean switched = mistake != Mistake.TERMS_TWICE;
        Map<String, Network> raw = new LinkedHashMap<>();
        for (String id : setup.ids()) {
            Network read =
                    station.measure(id.equals(spoilt) ? spoil(station, id, mistake) : station.standard(id), switched);
            raw.put(
                    id,
                    id.equals(spoilt) && mistake == Mistake.PORTS_SWAPPED
                            ? Network.twoPort(read.grid(), i -> turned(read.s(i)))
                            : read);
        }
        Network terms = station.switchTerms;
        Readings readings = switch (mistake) {
            case TERMS_MISSING -> Readings.of(raw);
            case TERMS_SWAPPED ->
                Readings.of(raw).withSwitchTerms(Network.twoPort(terms.grid(), i -> turned(terms.s(i))));
            // One sound station in four has removed its switch terms itself.
            case NONE ->
                seed % 4 == 0 && setup.method.takes(Method.Option.SWITCH_TERMS)
                        ? Readings.of(Maps.mapValues(raw, (id, unused) -> station.measure(station.standard(id), false)))
                        : Readings.of(raw).withSwitchTerms(terms);
            default -> Readings.of(raw).withSwitchTerms(terms);
        };
        Kit kit = station.kit(
                mistake == Mistake.CAPACITANCE_UNIT
                        ? List.of(0.01, 0.1, 10.0, 100.0).get(station.random.nextInt(4))
                        : 1);
        String cause = mistake.words.replace(
                "%s", spoilt.isEmpty() ? "" : kit.standard(spoilt).type().id() + " \"" + spoilt + "\"");
        try {
            Calibration solved = Solver.solve(kit, readings, FullKit.atCentre(setup.method));
            List<Finding> alarms =
                    solved.findings().stream().filter(MistakeStudy::isAlarm).toList();
            Network device = station.device(switched && (readings.hasSwitchTerms() || mistake != Mistake.NONE));
            double error = IntStream.range(0, solved.grid().size())
                    .filter(i -> solved.status(i) == Quality.Status.GOOD)
                    .mapToDouble(i -> solved.points()
                            .get(i)
                            .terms()
                            .correct(device.s(i))
                            .minus(RandomStation.DEVICE)
                            .maxAbs())
                    .max()
                    .orElse(0);
            return new Outcome(
                    !alarms.isEmpty(),
                    alarms.stream().anyMatch(finding -> finding.text().contains(cause)),
                    error,
                    alarms.stream().map(Finding::code).collect(Collectors.joining(" ")));
        } catch (InputException refusal) {
            return new Outcome(true, refusal.getMessage().contains(cause), 0, refusal.getMessage());
        }
    }

    static boolean isAlarm(Finding finding) {
        return finding.severity() == Finding.Severity.FAULT || FindingKind.SWITCH_TERMS_MISSING.is(finding);
    }

    static List<Outcome> trials(Setup setup, Mistake mistake, long firstSeed, int count) {
        return LongStream.range(firstSeed, firstSeed + count)
                .parallel()
                .mapToObj(seed -> trial(setup, mistake, seed))
                .toList();
    }

    private static IntFunction<Matrix2> spoil(RandomStation station, String id, Mistake mistake) {
        IntFunction<Matrix2> sound = station.standard(id);
        double resistance = station.between(8, 20) / 50;
        // It reflects 0.15 to 0.3 at the top of the sweep.
        double susceptance = station.between(0.3, 0.6);
        boolean onPort1 = station.random.nextBoolean();
        return i -> {
            Matrix2 flaw = mistake == Mistake.LINE_CAPACITANCE
                    ? RandomStation.flaw(Complex.ZERO, Complex.imaginary(susceptance * station.shareOfTop(i)))
                    : RandomStation.flaw(Complex.real(resistance), Complex.ZERO);
            return switch (mistake) {
                case PAD_TURNED -> turned(sound.apply(i));
                case PORTS_SWAPPED -> sound.apply(i);
                default -> onPort1 ? Checks.connect(flaw, sound.apply(i)) : Checks.connect(sound.apply(i), flaw);
            };
        };
    }

    private static Matrix2 turned(Matrix2 s) {
        return new Matrix2(s.m22(), s.m21(), s.m12(), s.m11());
    }

    /** Takes the first seed and the number of stations for each cell. */
    public static void main(String[] arguments) {
        int count = Integer.parseInt(arguments[1]);
        System.out.println(Stream.of(Mistake.values())
                .map(mistake -> mistake.title)
                .collect(Collectors.joining(" | ", "| Standards | ", " |")));
        System.out.println("|---".repeat(Mistake.values().length + 1) + "|");
        long alarms = 0;
        long named = 0;
        for (Setup setup : Setup.values()) {
            StringBuilder row = new StringBuilder("| " + setup.title + " |");
            for (Mistake mistake : Mistake.values()) {
                List<Outcome> all =
                        trials(setup, mistake, Long.parseLong(arguments[0]), mistake.appliesTo(setup) ? count : 0);
                long told = all.stream().filter(Outcome::told).count();
                alarms += mistake == Mistake.NONE ? 0 : told;
                named += mistake == Mistake.NONE
                        ? 0
                        : all.stream().filter(Outcome::named).count();
                row.append(
                        all.isEmpty()
                                ? ""
                                : Words.format(" %.1f", 100.0 * told / count).replace(".0", ""));
                all.stream()
                        .filter(outcome -> !outcome.told)
                        .mapToDouble(Outcome::error)
                        .max()
                        .ifPresent(error -> row.append(Words.format(" (%.2f)", error)));
                row.append(" |");
            }
            System.out.println(row);
        }
        System.out.println(
                "The cause and the standard were named rightly in " + named + " of " + alarms + " that were found.");
    }
}

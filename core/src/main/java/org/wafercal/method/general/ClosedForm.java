package org.wafercal.method.general;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.method.Solver;
import org.wafercal.network.Network;

/**
 * A closed form that some of the standards allow.
 *
 * @param kit with those standards as that method needs them
 * @param ids of the measurements that it is given
 */
record ClosedForm(Kit kit, List<String> ids, Settings settings) {
    /** With the one that is best at following signs first. None if only known standards can start the fit. */
    static List<ClosedForm> all(Kit kit, FitPlan plan, Settings asked) {
        Function<Predicate<Standard>, List<String>> where = test -> plan.parts().keySet().stream()
                .filter(id -> test.test(kit.standard(id)))
                .toList();
        List<String> lines = where.apply(Standard.Line.class::isInstance);
        List<String> reflects =
                where.apply(each -> each.type() == Standard.Type.SHORT || each.type() == Standard.Type.OPEN);
        List<String> thru = first(1, where.apply(each -> each.type() == Standard.Type.THRU));
        List<String> adapters = where.apply(each -> each.type() == Standard.Type.RECIPROCAL).stream()
                .filter(id -> plan.transmits(id, kit))
                .toList();
        // They lie at the centre of the thru, for which no other line can stand in.
        List<String> resistors = where.apply(each -> each.type() == Standard.Type.SERIES_RESISTOR
                && !thru.isEmpty()
                && lines.containsAll(thru)
                && kit.waveguide().isEmpty());
        List<String> loads = where.apply(each -> each.type().isOnePort()).stream()
                .filter(id -> plan.part(id) == FitPlan.Part.KNOWN)
                .toList();
        Function<Method, Settings> atCentre = method -> Settings.of(method)
                .withPlane(ReferencePlane.THRU_CENTRE)
                .withModelExtrapolated(asked.extrapolatesModel());
        List<ClosedForm> forms = new ArrayList<>();
        boolean solvesReflect = !reflects.isEmpty() && !thru.isEmpty();
        for (String id : solvesReflect && lines.containsAll(thru) ? plan.parts().keySet() : Set.<String>of()) {
            if (kit.standard(id) instanceof Standard.Attenuator pad
                    && plan.part(id).restsOnDefinition()) {
                Standard modelled = new Standard.Attenuator(
                        pad.attenuation(), pad.dcResistance(), pad.model().or(pad::dcResistance));
                forms.add(new ClosedForm(
                        kit.with(id, modelled),
                        joined(thru, first(2, reflects), List.of(id), adapters),
                        atCentre.apply(Method.LAR)));
            }
        }
        if (loads.size() >= 3 && !joined(thru, adapters).isEmpty()) {
            forms.add(new ClosedForm(
                    kit, joined(loads, first(1, joined(thru, adapters))), atCentre.apply(Method.SOLR)));
        } else if (solvesReflect) {
            where.apply(each -> each.type() == Standard.Type.MATCH).stream()
                    .filter(id -> plan.part(id).restsOnDefinition())
                    .forEach(id -> forms.add(new ClosedForm(
                            kit, joined(thru, first(2, reflects), List.of(id), adapters), atCentre.apply(Method.LRM))));
        }
        if (!reflects.isEmpty()
                && lines.stream().mapToDouble(id -> length(kit, id)).distinct().count() > 1) {
            // Lines of unknown Zc are a poor start for terms at 50 Ω.
            forms.add(
                    plan.lineImpedance() == FitPlan.LineImpedance.SOLVED ? forms.size() : 0,
                    ofLines(kit, plan.thruLength(), lines, joined(lines, reflects, adapters, resistors)));
        }
        return forms;
    }

    /** It takes its signs from the whole sweep, and makes all of its checks. */
    Calibration solve(Readings readings) {
        Map<String, Network> own = new LinkedHashMap<>(readings.standards());
        own.keySet().retainAll(ids);
        return Solver.solve(kit, readings.withStandards(own).withoutDeembedding(), settings);
    }

    /** Where no thru of known length is measured, the shortest line stands in for it. */
    private static ClosedForm ofLines(Kit kit, double thru, List<String> lines, List<String> ids) {
        Settings settings = Settings.of(Method.MULTILINE_TRL).withImpedance(ReferenceImpedance.NATIVE);
        if (lines.stream().anyMatch(id -> kit.standard(id).type() == Standard.Type.THRU)) {
            return new ClosedForm(kit, ids, settings);
        }

        String shortest = Collections.min(lines, Comparator.comparingDouble(id -> length(kit, id)));
        Kit changed = kit.with(shortest, new Standard.Line(Standard.Type.THRU, length(kit, shortest)));
        for (String id : ids) {
            if (kit.standard(id) instanceof Standard.Reflect reflect
                    && reflect.offset().isEmpty()) {
                changed = changed.with(
                        id, new Standard.Reflect(reflect.type(), OptionalDouble.of(thru / 2), reflect.parasitic()));
            }
        }
        double shift = (thru - length(kit, shortest)) / 2;
        return new ClosedForm(changed, ids, settings.withPlane(new ReferencePlane.Shifted(shift, shift)));
    }

    private static double length(Kit kit, String line) {
        return ((Standard.Line) kit.standard(line)).length();
    }

    private static List<String> first(int most, List<String> ids) {
        return ids.subList(0, Math.min(most, ids.size()));
    }

    @SafeVarargs
    private static List<String> joined(List<String>... lists) {
        List<String> all = new ArrayList<>();
        for (List<String> list : lists) {
            all.addAll(list);
        }
        return all;
    }
}

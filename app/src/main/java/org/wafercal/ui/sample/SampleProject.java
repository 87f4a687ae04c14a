package org.wafercal.ui.sample;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.Comparison;
import org.wafercal.analysis.LineCapacitance;
import org.wafercal.analysis.Ohms;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;
import org.wafercal.simulation.Device;
import org.wafercal.support.SampleStudy;
import org.wafercal.ui.analysis.ResultText;
import org.wafercal.ui.analysis.Suggestions;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.comparison.ComparisonPage;
import org.wafercal.ui.impedance.CapacitancePage;
import org.wafercal.ui.impedance.ZrefPage;
import org.wafercal.ui.sample.GuidePage.Step;
import org.wafercal.ui.substrate.SubstratePage;
import org.wafercal.workflow.CapacitanceStudy;
import org.wafercal.workflow.SubstrateStudy;

/** The sample study as a project's items, its stored comparisons and the steps of its guide. */
public final class SampleProject {
    /** The thesis's limits on the max and the mean of a corrected LAR. */
    static final double MAX_LIMIT = 0.06;

    static final double MEAN_LIMIT = 0.03;

    private final SampleStudy study;
    private final Set<Item<?>> items = new LinkedHashSet<>();
    private final Map<String, Item<CalibrationFile>> cases = new HashMap<>();
    private final Item<CalibrationFile> firstDay;
    private final Item<CalibrationFile> reference;
    private final List<Step> steps;

    /** Simulates the study in an empty folder. Not for the JavaFX thread. */
    public SampleProject(Path folder) {
        study = SampleStudy.run(folder);
        items.add(Item.of("GaAs, characterised on day 1", study.kit()));
        firstDay = calibration("Day 1 multiline TRL", study.firstDay().get(0).file());
        reference = calibration("Day 2 multiline TRL", study.reference());
        study.cases().forEach(each -> cases.put(each.id(), calibration(each.title(), each.file())));
        List<Step> onGaas = List.of(
                plain(), zref(), corrections(), models(), attenuators(), substrate(), capacitance(), lopsided());
        steps = Stream.concat(onGaas.stream(), new SiliconSteps(study.silicon(), items).steps().stream())
                .toList();
    }

    /**
     * Adds the study to a project in one step that can be undone. What the project holds under one of its names stays.
     *
     * @param wizard filled in with the first day's multiline TRL
     * @return the guide
     */
    public Page addTo(Services services, PageState wizard) {
        String text =
                "The reference calibration, from a thru, five lines and a short, in the wizard with every step filled in.";
        List<Step> all = new ArrayList<>(steps);
        all.add(0, new Step("Day 1: multiline TRL", text, wizard));
        PageState guide = GuidePage.of(all);
        List<Project.NamedPage> stored = new ArrayList<>(List.of(new Project.NamedPage(GuidePage.TITLE, guide)));
        steps.stream()
                .filter(step -> step.page().kind().equals(ComparisonPage.KIND))
                .forEach(step -> stored.add(new Project.NamedPage(step.title(), step.page())));
        Project.Contents now = services.project().now();
        Project.Contents more = now.withItems(joined(now.items(), items, Item::name))
                .withComparisons(joined(now.comparisons(), stored, Project.NamedPage::name));
        services.project().history().change("Add the sample study", more);
        return new GuidePage(guide, services);
    }

    private static <T> Stream<T> joined(List<T> own, Collection<T> added, Function<T, String> name) {
        List<String> taken = own.stream().map(name).toList();
        return Stream.concat(own.stream(), added.stream().filter(each -> !taken.contains(name.apply(each))));
    }

    private Step plain() {
        List<Item<TouchstoneFile>> passive = List.of(device(Device.SERIES_RESISTOR), device(Device.SERIES_CAPACITOR));
        // It is listed too, but the bound does not hold for it.
        device(Device.AMPLIFIER);
        String impedance =
                Ohms.format(find("lar-plain").comparison().breakdown().port1().impedance());
        String text =
                "On day 2, LAR with the 10 dB attenuator is off by %s, where two multiline calibrations differ by %s. It is referred to the attenuator's %s, and not to 50 Ω."
                        .formatted(bound("lar-plain"), bound("repeated"), impedance);
        Step step = comparison("Plain LAR", text, cases("lar-plain"));
        return new Step(step.title(), text, ComparisonPage.withDevices(step.page(), passive));
    }

    private Step zref() {
        study.pads().forEach(pad -> attenuator(pad.id()));
        String id = SampleStudy.ATTENUATOR;
        AttenuatorFit fit = study.fit();
        PageState page = ZrefPage.of(firstDay, id, attenuator(id), AttenuatorModel.Kind.POLYNOMIAL);
        return new Step(
                "Measure Zref, and store it in the kit",
                "Day 1's multiline TRL measures that impedance. Polynomials of degree %d follow it to %s, and the kit keeps them with their origin."
                        .formatted(fit.suggestedDegree(), ResultText.format("%.3g Ω rms", fit.residual())),
                ZrefPage.testedOn(page, cases("lar-plain").get(0), reference));
    }

    private Step corrections() {
        return comparison(
                "The three corrections, and LAR-L",
                "With day 1's kit, day 2's LAR comes to %s (mean), %s (first-order) and %s (per-port); this attenuator is nearly symmetric, so the contacts decide their order. LAR-L needs no earlier day, only one line, and gives %s."
                        .formatted(bound("lar-mean"), bound("lar-first-order"), bound("lar-per-port"), bound("lar-l")),
                cases("lar-plain", "lar-mean", "lar-first-order", "lar-per-port", "lar-l"));
    }

    private Step models() {
        return comparison(
                "Circuit, polynomials or table",
                "The per-port correction gives %s with a circuit, %s with polynomials and %s with the measured table."
                        .formatted(bound("lar-circuit"), bound("lar-per-port"), bound("lar-table")),
                cases("lar-circuit", "lar-per-port", "lar-table"));
    }

    private Step attenuators() {
        List<Item<CalibrationFile>> tests = new ArrayList<>();
        for (SampleStudy.Pad pad : study.pads()) {
            tests.add(
                    calibration("LAR, " + attenuation(pad.id()), pad.corrected().file()));
        }
        String text = "From 3 to 40 dB, the bound is %s before the correction and %s after it."
                .formatted(range(SampleStudy.Pad::plain), range(SampleStudy.Pad::corrected));
        return comparison("All six attenuators", text, tests);
    }

    private Step substrate() {
        SubstrateStudy found = study.substrateFromCalibrations();
        String id = SampleStudy.ALUMINA_LINE;
        double length = ((Standard.Line) study.onAlumina().kit().standard(id)).length();
        String planted = femtofarads(SampleStudy.PLANTED_CAPACITANCE);
        String fromLine = femtofarads(study.substrateFromLine().capacitance().farads());
        String fromBoth = femtofarads(found.capacitance().farads());
        PageState page = SubstratePage.of(reference, calibration("Multiline TRL on alumina", study.onAlumina()));
        return new Step(
                "GaAs against alumina",
                "The simulator adds %s at each tip, and each contact scatters about that. Two calibrations find %s and one line %s. Removing it takes the bound from %s to %s."
                        .formatted(planted, fromBoth, fromLine, bound(found.before()), bound(found.after())),
                SubstratePage.withLine(page, reading(id + " on alumina", SampleStudy.ALUMINA, id), length));
    }

    private Step capacitance() {
        String id = Suggestions.ids(study.kit(), Standard.Type.MATCH).get(0);
        double ohms = ((Standard.Match) study.kit().standard(id)).resistance();
        Item<TouchstoneFile> load = reading(id + ", day 1", "", id);
        OptionalDouble none = OptionalDouble.empty();
        LineCapacitance found = CapacitanceStudy.of(firstDay.value())
                .fromLoad(load.value().network(), none, ohms, none, LineCapacitance.USUAL_DEGREE);
        double simulated = study.kit().line().orElseThrow().capacitance().orElseThrow();
        Quantity unit = Quantity.CAPACITANCE_PER_LENGTH;
        return new Step(
                "Where the ohms come from",
                "Every impedance above rests on the lines' capacitance. A load's DC resistance gives %s, where the simulator has %s."
                        .formatted(unit.format(found.value()), unit.format(simulated)),
                CapacitancePage.of(firstDay, load, ohms));
    }

    private Step lopsided() {
        SampleStudy.Case mean = study.lopsided().get(0);
        SampleStudy.Case perPort = study.lopsided().get(1);
        return comparison(
                "Past the thesis: an asymmetric attenuator",
                "Where Z_in and Z_out differ, the thesis's mean leaves %s. The per-port correction is exact for any pad, and leaves %s."
                        .formatted(bound(mean.comparison()), bound(perPort.comparison())),
                List.of(calibration(mean.title(), mean.file()), calibration(perPort.title(), perPort.file())));
    }

    private Step comparison(String title, String text, List<Item<CalibrationFile>> tests) {
        PageState page = ComparisonPage.withRepeat(
                ComparisonPage.of(title, reference, tests), cases("repeated").get(0));
        return new Step(title, text, ComparisonPage.withLimits(page, MAX_LIMIT, MEAN_LIMIT));
    }

    private List<Item<CalibrationFile>> cases(String... ids) {
        return Stream.of(ids)
                .map(id -> Objects.requireNonNull(cases.get(id), id))
                .toList();
    }

    private SampleStudy.Case find(String id) {
        return study.cases().stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    private String bound(String id) {
        return bound(find(id).comparison());
    }

    static String bound(Comparison comparison) {
        return figure(comparison.summary(Comparison.Point::firstOrder).max());
    }

    private String range(Function<SampleStudy.Pad, SampleStudy.Case> which) {
        DoubleSummaryStatistics maxima = study.pads().stream()
                .map(which)
                .mapToDouble(each -> each.bound().max())
                .summaryStatistics();
        return figure(maxima.getMin()) + " to " + figure(maxima.getMax());
    }

    static String figure(double bound) {
        return ResultText.format("%.3f", bound);
    }

    private static String femtofarads(double farads) {
        return ResultText.format("%.2f fF", farads * 1e15);
    }

    private Item<CalibrationFile> calibration(String name, CalibrationFile file) {
        return listed(Item.hashed(name, file));
    }

    private Item<TouchstoneFile> device(Device device) {
        return reading(device.id() + ", day 2", SampleStudy.SECOND_DAY, device.id());
    }

    private Item<TouchstoneFile> attenuator(String id) {
        return reading(attenuation(id) + " attenuator, day 1", "", id);
    }

    private String attenuation(String id) {
        return Quantity.ATTENUATION.format(((Standard.Attenuator) study.kit().standard(id)).attenuation());
    }

    /** Without its origin, since the file lasts only as long as the window. */
    private Item<TouchstoneFile> reading(String name, String subfolder, String id) {
        Item<TouchstoneFile> read =
                ItemType.MEASUREMENT.read(SampleStudy.raw(study.folder().resolve(subfolder), id));
        return listed(new Item<>(read.type(), name, read.value(), read.file(), Optional.empty()));
    }

    private <T> Item<T> listed(Item<T> item) {
        items.add(item);
        return item;
    }
}

package org.wafercal.ui.sample;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.wafercal.analysis.device.GainLimit;
import org.wafercal.analysis.pads.Dummy;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.shared.Words;
import org.wafercal.support.DeviceText;
import org.wafercal.support.SampleStudy;
import org.wafercal.support.SiliconChapter;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.comparison.ComparisonPage;
import org.wafercal.ui.device.DevicePage;
import org.wafercal.ui.line.LinePage;
import org.wafercal.ui.sample.GuidePage.Step;
import org.wafercal.workflow.derive.TransistorLimits;

/** The guide's chapter on silicon. It adds what its pages use to the sample's items. */
final class SiliconSteps {
    private final SiliconChapter chapter;
    private final Set<Item<?>> items;
    private final Item<CalibrationFile> tips;
    private final Item<CalibrationFile> reference;

    SiliconSteps(SiliconChapter chapter, Set<Item<?>> items) {
        this.chapter = chapter;
        this.items = items;
        items.add(Item.of("Silicon, with its Zc table", chapter.kit()));
        tips = calibration("Probe tips, day 1", chapter.tips());
        reference = calibration("Multiline TRL, Zc table", chapter.reference());
    }

    List<Step> steps() {
        return List.of(constant(), line(), withoutLines(), transistor());
    }

    private Step constant() {
        SampleStudy.Case constant = chapter.constant();
        String title = "A constant capacitance on silicon";
        String text =
                "Silicon conducts, so Zc = γ/(jωC) fails. Multiline TRL with a constant C %s is off by %s. A corrected capacitor then differs from its truth by %s, but only by %s with the measured Zc."
                        .formatted(
                                chapter.caution().isPresent() ? "draws a caution, and" : "passes, but",
                                SampleProject.bound(constant.comparison()),
                                SampleProject.figure(chapter.error(constant.file())),
                                SampleProject.figure(chapter.error(chapter.reference())));
        Item<TouchstoneFile> capacitor = listed(
                "Series capacitor, day 2",
                ItemType.MEASUREMENT.read(SampleStudy.raw(
                        chapter.folder().resolve(SiliconChapter.SECOND_DAY), SiliconChapter.CAPACITOR)));
        return new Step(
                "Past the probe tips: a silicon wafer",
                title,
                text,
                ComparisonPage.withDevices(comparison(title, constant), List.of(capacitor)));
    }

    private Step line() {
        return new Step(
                "Measure the lines' Zc",
                Words.format(
                        "Behind the pads, a comparison with a probe-tip calibration finds %s and %s. The kit keeps Zc as a table. Its rms error is %.2f %%.",
                        chapter.impedanceAt(0),
                        chapter.impedanceAt(chapter.line().top()),
                        100 * chapter.impedanceError()),
                LinePage.of(tips, calibration("Lines, day 1", chapter.lines())));
    }

    private Step withoutLines() {
        String title = "LAR or a series resistor";
        String text =
                "On day 2, LAR with day 1's kit comes to %s. A thru, a series resistor and a short need only a DC resistance, and give %s. With the resistor's inductance from day 1 they give %s."
                        .formatted(
                                SampleProject.bound(chapter.lar().comparison()),
                                SampleProject.bound(chapter.resistor().comparison()),
                                SampleProject.bound(chapter.measuredResistor().comparison()));
        return new Step(title, text, comparison(title, chapter.lar(), chapter.resistor(), chapter.measuredResistor()));
    }

    private Step transistor() {
        Map<Dummy, Item<?>> dummies = Map.of(
                Dummy.OPEN, raw("Open dummy", SiliconChapter.dummy(Dummy.OPEN)),
                Dummy.SHORT, raw("Short dummy", SiliconChapter.dummy(Dummy.SHORT)));
        List<Item<?>> devices = List.of(raw("Transistor", SiliconChapter.TRANSISTOR));
        return new Step(
                "A transistor without its pads",
                "With the pads, fT and fmax peak at %s. Open-short de-embedding gives %s, where the simulator has %s."
                        .formatted(peaks(chapter.padded()), peaks(chapter.bare()), peaks(chapter.truth())),
                DevicePage.of(Optional.of(tips), PadMethod.OPEN_SHORT, dummies, devices));
    }

    private static String peaks(TransistorLimits limits) {
        return DeviceText.frequency(SiliconChapter.peak(limits, GainLimit.FT)) + " and "
                + DeviceText.frequency(SiliconChapter.peak(limits, GainLimit.FMAX));
    }

    private PageState comparison(String title, SampleStudy.Case... cases) {
        List<Item<CalibrationFile>> tests = Stream.of(cases)
                .map(each -> calibration(each.title(), each.file()))
                .toList();
        return ComparisonPage.withLimits(
                ComparisonPage.of(title, reference, tests), SampleProject.MAX_LIMIT, SampleProject.MEAN_LIMIT);
    }

    private Item<CalibrationFile> calibration(String name, CalibrationFile file) {
        return listed(name, Item.hashed(name, file));
    }

    private Item<?> raw(String name, String path) {
        return listed(
                name,
                ItemType.readSParameters(
                        chapter.folder().resolve(SiliconChapter.FIRST_DAY).resolve(path)));
    }

    /** Without its origin, since the file lasts only as long as the window. */
    private <T> Item<T> listed(String name, Item<T> read) {
        Item<T> item = new Item<>(read.type(), name + " (silicon)", read.value(), read.file(), Optional.empty());
        items.add(item);
        return item;
    }
}

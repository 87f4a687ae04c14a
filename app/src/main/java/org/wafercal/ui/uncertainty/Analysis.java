package org.wafercal.ui.uncertainty;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.chart.CalibrationTraces;
import org.wafercal.chart.NamedNetwork;
import org.wafercal.chart.Reference;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.ui.common.Item;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.uncertainty.UncertainNetwork;
import org.wafercal.workflow.Corrections;
import org.wafercal.workflow.UncertaintyStudy;

/** A device's budget, with all that a reader must know about it. */
record Analysis(UncertaintyStudy study, Device device, Budget budget, Expansion expansion, List<String> notes) {
    /** The readings of one device, and the port of a one-port. */
    record Device(List<Item<TouchstoneFile>> repeats, OptionalInt port) {
        RawDevice raw() {
            return new RawDevice(
                    repeats.stream().map(item -> item.value().network()).toList(), port);
        }

        boolean isSimulated() {
            return repeats.stream().anyMatch(Item::isSimulated);
        }

        String name() {
            return repeats.get(0).name()
                    + (repeats.size() > 1 ? ", mean of " + repeats.size() + " repeats" : "")
                    + (port.isPresent() ? ", port " + port.getAsInt() : "");
        }
    }

    /** Keeps an earlier budget of the same study and device. Not for the JavaFX thread. */
    static Analysis of(UncertaintyStudy study, Device device, Level level, Optional<Analysis> earlier) {
        Budget budget = earlier.filter(old -> old.study.equals(study) && old.device.equals(device))
                .map(Analysis::budget)
                .orElseGet(() -> study.budget(device.raw()));
        return new Analysis(
                study, device, budget, new Expansion(budget, level), notes(study.calibration(), device, budget));
    }

    Calibration calibration() {
        return study.calibration().calibration();
    }

    UncertainNetwork total() {
        return budget.total();
    }

    FrequencyGrid grid() {
        return total().network().grid();
    }

    boolean isSimulated() {
        return device.isSimulated() || study.calibration().isSimulated();
    }

    IntPredicate flaggedOn(FrequencyGrid points) {
        return new CalibrationTraces(calibration()).flaggedOn(points);
    }

    boolean isFlaggedAt(int point) {
        return flaggedOn(grid()).test(point);
    }

    byte[] toCsv() {
        return study.toCsv(budget, device.isSimulated());
    }

    byte[] toBudgetCsv(Optional<MonteCarlo> check) {
        return study.toBudgetCsv(budget, check, device.isSimulated());
    }

    NamedNetwork corrected() {
        return new NamedNetwork(device.name(), total().network())
                .withBasis(
                        calibration().impedance() instanceof ReferenceImpedance.Native
                                ? Reference.Basis.NATIVE
                                : Reference.Basis.STATED)
                .withSimulated(isSimulated())
                .withFlagged(this::isFlaggedAt)
                .withCovariances(expansion);
    }

    private static List<String> notes(CalibrationFile file, Device device, Budget budget) {
        Stream<String> corrected = device.repeats.stream()
                .filter(item -> item.value().isCorrected())
                .map(item -> item.name()
                        + " says that it was corrected before. That is right only for a second-tier calibration.");
        return Stream.of(
                        corrected,
                        budget.notes().stream().map(Analysis::inTheFormsWords),
                        Corrections.flags(file.calibration()).stream(),
                        device.repeats.stream().flatMap(item -> item.value().notes().stream()))
                .flatMap(notes -> notes)
                .distinct()
                .toList();
    }

    /** The budget speaks of a recipe's keys, which this page has as fields. */
    private static String inTheFormsWords(String note) {
        String text = note.replace(
                "Add \"uncertainty\" to the recipe, and solve again.",
                "Fill in the standard uncertainties at the left.");
        for (UncertaintySource source : SourcesDraft.STATED) {
            text = text.replace("uncertainty." + source.id(), "\"" + source.title() + "\"");
        }
        return text;
    }
}

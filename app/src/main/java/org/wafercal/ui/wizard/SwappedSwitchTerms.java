package org.wafercal.ui.wizard;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.wafercal.InputException;
import org.wafercal.io.InputFiles;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;
import org.wafercal.report.checks.SwitchTermFile;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Project;
import org.wafercal.workflow.LoadedReading;

/**
 * Switch terms with their directions exchanged. A recipe always takes a two-port's S21 as the forward term, so such a
 * file is split into two one-ports, which it can name in either order.
 */
final class SwappedSwitchTerms {
    private SwappedSwitchTerms() {}

    /** Swaps the wizard's, unless others are chosen meanwhile. */
    static void swap(WizardModel model) {
        AssignedReading slot = model.assignments.switchTerms;
        Project project = model.services.project();
        slot.reading.ifPresent(given ->
                model.services.run("Swapping the switch terms", () -> of(given, project), swapped -> {
                    if (slot.reading.equals(Optional.of(given))) {
                        model.choose(slot, Optional.of(swapped));
                    }
                }));
    }

    /** Reads and writes files, so it is not for the JavaFX thread. */
    private static Reading of(Reading given, Project project) {
        if (given instanceof Reading.Reciprocals) {
            throw new InputException("Switch terms that are worked out from devices have no directions to mix up.");
        }
        LoadedReading loaded = LoadedReading.read(given);
        boolean onePorts =
                loaded.files().stream().allMatch(file -> file.network().ports() == 1);
        if (given instanceof Reading.Pair pair && onePorts) {
            return new Reading.Pair(pair.kind(), pair.second(), pair.first());
        }
        if (loaded.network().ports() == 1) {
            throw new InputException("This file holds one direction only. Give a forward and a reverse file.");
        }
        List<Path> halves =
                project.paths(List.of(half(loaded, "reverse", Matrix2::m12), half(loaded, "forward", Matrix2::m21)));
        return new Reading.Pair(
                Reading.Kind.DIRECTIONS, halves.get(0).toString(), halves.get(1).toString());
    }

    /** It keeps the source's header, which may say that the data is simulated. */
    private static EmbeddedFile half(LoadedReading source, String direction, Function<Matrix2, Complex> term) {
        Network both = source.network();
        Set<String> header = new LinkedHashSet<>();
        source.files().forEach(file -> header.addAll(file.comments()));
        List<String> comments = new ArrayList<>(header);
        comments.add("The term given as " + direction + " in " + ReadingPicker.describe(source.reading()));
        for (String path : source.reading().paths()) {
            comments.add(SwitchTermFile.of(InputFiles.read(Path.of(path))).asSource());
        }
        TouchstoneFile half =
                new TouchstoneFile(Network.onePort(both.grid(), i -> term.apply(both.s(i))), comments, List.of());
        return EmbeddedFile.of("given-as-" + direction + ".s1p", half.toBytes(TouchstoneFile.Version.ONE));
    }
}

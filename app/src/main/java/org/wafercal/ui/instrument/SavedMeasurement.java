package org.wafercal.ui.instrument;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wafercal.io.Reading;

/**
 * The saved files of one press of a Measure button.
 *
 * @param files one for each repeat
 * @param switchTermsFile measured with a thru, if the analyser can
 */
public record SavedMeasurement(List<Path> files, Optional<Path> switchTermsFile) {
    /** The files as a recipe names them. */
    public Reading reading() {
        List<Reading> each = files.stream().map(SavedMeasurement::single).toList();
        return each.size() == 1 ? each.get(0) : new Reading.Repeats(each);
    }

    public Optional<Reading> switchTerms() {
        return switchTermsFile.map(SavedMeasurement::single);
    }

    private static Reading single(Path file) {
        return new Reading.Single(file.toAbsolutePath().toString());
    }
}

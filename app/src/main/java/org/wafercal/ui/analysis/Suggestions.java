package org.wafercal.ui.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.Project;
import org.wafercal.workflow.Comparisons;
import org.wafercal.workflow.evidence.FitStudy;

/** First choices from what a project holds. The user sees each and can change it. */
public final class Suggestions {
    /** An analyser's switch terms repeat far better than this. */
    private static final double SAME_SWITCH_TERM = 0.01;

    /** In dB. The thesis finds LAR at its best near this attenuation: it separates the roots well and still leaves signal. */
    private static final double USUAL_ATTENUATION = 10;

    private Suggestions() {}

    /** The first with redundant lines, or else the first calibration that measured a line. */
    public static Optional<Item<CalibrationFile>> reference(Project project) {
        return references(project).findFirst();
    }

    /** The calibrations that measured a line, those that have not failed first, and then the multiline ones. */
    public static Stream<Item<CalibrationFile>> references(Project project) {
        return project.calibrations().stream()
                .filter(item -> item.value().calibration().gives(SolvedStandards::gamma))
                .sorted(Comparator.comparing((Item<CalibrationFile> item) ->
                                Verdict.of(item.value().calibration().findings()) == Verdict.FAIL)
                        .thenComparing(item -> !hasRedundantLines(item.value())));
    }

    /** Whether it is solved from more lines than it needs, as multiline TRL is and a general fit may be. */
    public static boolean hasRedundantLines(CalibrationFile file) {
        long lines = file.recipe().measurements().keySet().stream()
                .filter(id -> file.kit().standard(id) instanceof Standard.Line)
                .count();
        return MethodDefinition.of(file.calibration()).gives(MethodDefinition.Evidence.REDUNDANT_LINES)
                || (FitStudy.isPossible(file) && lines > 2);
    }

    /** In dB, from the attenuation that suits LAR best. It is 0 for any other standard. */
    public static double distanceFromUsual(Standard standard) {
        return standard instanceof Standard.Attenuator pad ? Math.abs(pad.attenuation() - USUAL_ATTENUATION) : 0;
    }

    /** Whether two calibrations look like those of one raw analyser: they share a frequency, and its switch terms. */
    public static boolean isSameSetUp(Item<CalibrationFile> one, Item<CalibrationFile> other) {
        Calibration first = one.value().calibration();
        Calibration second = other.value().calibration();
        for (int i = 0; i < first.grid().size(); i++) {
            int n = second.grid().indexOf(first.grid().hertz(i)).orElse(-1);
            Complex difference = n < 0 ? Complex.NAN : switchTerm(first, i).minus(switchTerm(second, n));
            if (difference.isFinite()) {
                return difference.abs() < SAME_SWITCH_TERM;
            }
        }
        return false;
    }

    /** Whether their kits have different lines. */
    public static boolean isAnotherWafer(Item<CalibrationFile> one, Item<CalibrationFile> other) {
        OptionalDouble first = Comparisons.permittivity(List.of(one.value()));
        OptionalDouble second = Comparisons.permittivity(List.of(other.value()));
        return first.isPresent() && second.isPresent() && !first.equals(second);
    }

    /** The kit that a calibration was solved with, under the name that the user knows it by. */
    public static Item<Kit> kitOf(CalibrationFile calibration, Project project) {
        return Stream.concat(project.kits().stream(), Item.BUNDLED_KITS.stream())
                .filter(item -> item.value().equals(calibration.kit()))
                .findFirst()
                .orElseGet(() -> Item.of(calibration.kit().name(), calibration.kit()));
    }

    /** The first raw measurement whose name holds one of these words, in any case and with any punctuation. */
    public static Optional<Item<TouchstoneFile>> reading(Project project, String... words) {
        return Stream.of(words)
                .flatMap(word -> project.measurements().stream()
                        .filter(item -> !item.value().isCorrected()
                                && mention(word).matcher(item.name()).find()))
                .findFirst();
    }

    /** The ids of a kit's standards of one type. */
    public static List<String> ids(Kit kit, Standard.Type type) {
        return kit.standards().keySet().stream()
                .filter(id -> kit.standard(id).type() == type)
                .toList();
    }

    private static Complex switchTerm(Calibration calibration, int i) {
        return calibration.points().get(i).terms().switchTerms().forward();
    }

    /** "10 dB" is found in "pad_10db", but not in "110 dB". */
    private static Pattern mention(String word) {
        String parts = Pattern.compile("\\p{L}+|\\p{N}+")
                .matcher(word)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.joining("[^\\p{L}\\p{N}]*"));
        return Pattern.compile("(?iu)(?<![\\p{N}.])" + (parts.isEmpty() ? Pattern.quote(word) : parts) + "(?!\\p{N})");
    }
}

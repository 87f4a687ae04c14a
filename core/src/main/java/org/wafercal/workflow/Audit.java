package org.wafercal.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.wafercal.InputException;
import org.wafercal.Product;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.StoredParts;
import org.wafercal.kit.shared.Words;
import org.wafercal.workflow.evidence.ExerciseFindings;

/**
 * The check of a .wcal or a .wcproj: every hash, and a new solve of every calibration from its stored raw files. It
 * finds accidents. It is no signature, since whoever solves altered files again gets a file that passes.
 *
 * @param checks what was found to be in order
 * @param problems everything that is altered, missing or added
 * @param notes what is worth knowing and no fault
 */
public record Audit(String sha256, List<String> checks, List<String> problems, List<String> notes) {
    /** Processors round sines and logarithms differently, and an ill-conditioned point amplifies that. */
    private static final double SAME_RELEASE = 1e-9;

    /** Another release may order its arithmetic otherwise. This is still 120 dB down, below any analyser's noise. */
    private static final double OTHER_RELEASE = 1e-6;

    /** The release that cropped the raw files to the band before it solved. */
    private static final String CROPPED_FIRST = "0.2.0";

    public Audit {
        checks = List.copyOf(checks);
        problems = List.copyOf(problems);
        notes = List.copyOf(notes);
    }

    /**
     * Checks a calibration or a project.
     *
     * @throws InputException if the file is neither, or not even its list of parts can be read
     */
    public static Audit of(Path file) {
        byte[] content = InputFiles.read(file);
        return InputException.naming(file, () -> of(content));
    }

    /** As {@link #of(Path)}, for a file's bytes. */
    public static Audit of(byte[] archive) {
        return of(archive, true);
    }

    public boolean passes() {
        return problems.isEmpty();
    }

    private static Audit of(byte[] archive, boolean mayBeProject) {
        StoredParts parts = StoredParts.of(archive);
        Checklist found = new Checklist();
        found.problems.addAll(parts.problems());
        if (parts.problems().isEmpty()) {
            found.checks.add("All %d parts have the SHA-256 that is listed for them.".formatted(parts.hashes()));
        }
        if (parts.isProject() && mayBeProject) {
            found.project(parts);
        } else {
            found.calibration(parts);
        }
        return new Audit(InputFiles.sha256(archive), found.checks, found.problems, found.notes);
    }

    private static final class Checklist {
        final List<String> checks = new ArrayList<>();
        final List<String> problems = new ArrayList<>();
        final List<String> notes = new ArrayList<>();

        void project(StoredParts parts) {
            try {
                parts.project()
                        .ifPresent(
                                project -> notes.add(
                                        "A project's names, notes and settings have no hash, and its kits and measurements have nothing but their hashes to be checked against."));
            } catch (InputException e) {
                problems.add("The project cannot be opened. " + e.getMessage());
            }
            parts.calibrations().forEach(this::within);
        }

        private void within(String name, byte[] calibration) {
            try {
                Audit audit = of(calibration, false);
                if (audit.passes()) {
                    checks.add(name + " has its hashes, and solves again to what it stores.");
                }
                audit.problems.forEach(problem -> problems.add(name + ": " + problem));
                audit.notes.forEach(note -> notes.add(name + ": " + note));
            } catch (InputException e) {
                problems.add(name + ": " + e.getMessage());
            }
        }

        void calibration(StoredParts parts) {
            try {
                CalibrationFile stored = parts.calibration();
                CalibrationFile again = solvedAgain(parts, stored);
                compare(parts, stored, ExerciseFindings.areWithheld(stored) ? ExerciseFindings.withheld(again) : again);
            } catch (InputException e) {
                problems.addAll(parts.againstRecipe());
                problems.add(
                        "It cannot be solved again, so its error terms and warnings are unchecked. " + e.getMessage());
            }
        }

        /** An intact file of release 0.2.0 may differ from a new solve, since that release saw only the band. */
        private CalibrationFile solvedAgain(StoredParts parts, CalibrationFile stored) {
            SolveJob job = SolveJob.of(stored);
            CalibrationFile again = job.solve();
            if (!stored.solvedBy().equals(CROPPED_FIRST)
                    || parts.against(again, OTHER_RELEASE).terms().isEmpty()) {
                return again;
            }
            CalibrationFile alone = job.solveOnBandAlone();
            if (!parts.against(alone, OTHER_RELEASE).terms().isEmpty()) {
                return again;
            }
            notes.add(Words.format(
                    "It was solved on its band alone, and is checked in that way. A new solve takes signs and fits from the whole sweep, and its error terms differ by up to %.1e. Solve it again.",
                    parts.against(again, OTHER_RELEASE).largest()));
            return alone;
        }

        private void compare(StoredParts parts, CalibrationFile stored, CalibrationFile again) {
            boolean sameRelease = stored.solvedBy().equals(Product.version());
            double tolerance = sameRelease ? SAME_RELEASE : OTHER_RELEASE;
            StoredParts.Differences differences = parts.against(again, tolerance);
            if (!sameRelease) {
                notes.add(Words.format(
                        "It was solved by WaferCal %s and is checked by %s, so the tolerance is %.0e. Warnings, flags and fitted figures can change between releases: any that differ are noted, and are no fault.",
                        stored.solvedBy(), Product.version(), tolerance));
            }
            problems.addAll(differences.terms());
            if (differences.terms().isEmpty()) {
                checks.add(Words.format(
                        "WaferCal %s solved it. Solved again by %s from its %d stored files, it gives the stored error terms at %s. The largest difference is %s, and %.0e is allowed.",
                        stored.solvedBy(),
                        Product.version(),
                        stored.recipe().paths().size(),
                        stored.calibration().grid(),
                        differences.largest() == 0 ? "0" : Words.format("%.1e", differences.largest()),
                        tolerance));
            } else if (parts.hashesHold()) {
                problems.add(cause(parts, stored, again, sameRelease));
            }
            problems.addAll(differences.claims());
            (sameRelease ? problems : notes).addAll(differences.judgements());
            if (differences.claims().isEmpty() && differences.judgements().isEmpty()) {
                checks.add(
                        "Its method, plane, impedance, simulated flag, warnings and flags are those of the new solve.");
            }
        }

        private static String cause(
                StoredParts parts, CalibrationFile stored, CalibrationFile again, boolean sameRelease) {
            List<String> suspects = new AlteredReadingSearch(stored, again.calibration())
                    .paths().stream().map(parts::entryOf).toList();
            return "Every hash holds, so a part was altered together with its hash"
                    + (sameRelease ? ". " : ", or the two releases solve differently. ")
                    + (suspects.isEmpty()
                            ? "No single reading was found to explain the difference: it is in points.csv, kit.json or recipe.json, or else in several readings or in one that is fitted across the sweep."
                            : "A change in %s would explain the difference, unless it is in kit.json, recipe.json or points.csv."
                                    .formatted(String.join(" or ", suspects)));
        }
    }
}

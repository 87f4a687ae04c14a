package org.wafercal.ui.comparison;

import java.util.Optional;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.ComparedTerms;
import org.wafercal.analysis.Comparison;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.ErrorTermsFile;
import org.wafercal.kit.Standard;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Quantity;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.ui.analysis.Lars;
import org.wafercal.ui.analysis.Words;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Item;
import org.wafercal.workflow.Comparisons;

/** One side of a comparison: a calibration, another tool's error terms, or with neither the identity. */
record Side(String name, Optional<CalibrationFile> file, Optional<ErrorTermsFile> table) {
    static final Side IDENTITY = new Side("The first tier (identity)", Optional.empty(), Optional.empty());

    static Side of(Item<CalibrationFile> item) {
        return new Side(item.name(), Optional.of(item.value()), Optional.empty());
    }

    /** Not for the JavaFX thread. */
    static Side of(EmbeddedFile terms) {
        return new Side(terms.name(), Optional.empty(), Optional.of(ErrorTermsFile.parse(terms.bytes(), terms.name())));
    }

    Comparison against(Side reference) {
        FrequencyGrid any = grid().or(reference::grid)
                .orElseThrow(() -> new InputException("At most one side can be the identity."));
        return Comparison.of(
                terms(any),
                reference.terms(any),
                Comparisons.permittivity(
                        Stream.concat(reference.file.stream(), file.stream()).toList()));
    }

    /** What it makes of a raw reading at a frequency where it is solved. */
    Matrix2 correct(double hertz, Matrix2 raw) {
        return grid().map(grid -> grid.indexOf(hertz).orElseThrow())
                .map(i -> file.isPresent()
                        ? file.get().calibration().points().get(i).terms()
                        : table.orElseThrow().terms().get(i).toEightTerms())
                .map(terms -> terms.correct(raw))
                .orElse(raw);
    }

    boolean isSimulated() {
        return file.filter(CalibrationFile::isSimulated).isPresent()
                || table.filter(ErrorTermsFile::simulated).isPresent();
    }

    /** With the correction, where LAR made one. */
    String method() {
        return file.map(Side::method).orElse(table.isPresent() ? "Error terms" : "Identity");
    }

    String attenuator() {
        return file.flatMap(solved -> Lars.attenuator(solved)
                        .map(id -> Quantity.ATTENUATION.format(
                                ((Standard.Attenuator) solved.kit().standard(id)).attenuation())))
                .orElse(Words.NONE);
    }

    String planeAndImpedance() {
        return file.map(solved -> Words.planeAndImpedance(solved))
                .orElse(
                        table.isPresent()
                                ? "Error terms state neither plane nor impedance."
                                : "Plane and impedance are those of the first tier.");
    }

    Stream<String> notes() {
        return table.stream().flatMap(terms -> terms.notes().stream()).map(note -> name + ": " + note);
    }

    /** Whether it is a LAR that is referred to something other than its attenuator. */
    boolean isCorrectedLar() {
        return file.filter(solved -> Lars.attenuator(solved).isPresent()
                        && solved.calibration().method() != Method.SOLR
                        && Lars.isCorrected(solved.calibration()))
                .isPresent();
    }

    private static String method(CalibrationFile file) {
        Calibration calibration = file.calibration();
        return calibration.method().title()
                + (calibration.method() != Method.LAR
                        ? ""
                        : Lars.isCorrected(calibration)
                                ? ", "
                                        + file.recipe()
                                                .settings()
                                                .larCorrection()
                                                .id()
                                : ", plain");
    }

    private Optional<FrequencyGrid> grid() {
        return file.map(solved -> solved.calibration().grid()).or(() -> table.map(ErrorTermsFile::grid));
    }

    private ComparedTerms terms(FrequencyGrid ofIdentity) {
        return file.map(solved -> ComparedTerms.of(solved.calibration()))
                .or(() -> table.map(terms -> ComparedTerms.of(terms.grid(), terms.terms())))
                .orElseGet(() -> ComparedTerms.identity(ofIdentity));
    }
}

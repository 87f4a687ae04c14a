package org.wafercal.ui.kit;

import static org.wafercal.ui.kit.Key.ARM_L1;
import static org.wafercal.ui.kit.Key.ARM_L2;
import static org.wafercal.ui.kit.Key.ARM_L3;
import static org.wafercal.ui.kit.Key.ARM_R1;
import static org.wafercal.ui.kit.Key.ARM_R2;
import static org.wafercal.ui.kit.Key.ARM_R3;
import static org.wafercal.ui.kit.Key.ATTENUATION;
import static org.wafercal.ui.kit.Key.DC_R1;
import static org.wafercal.ui.kit.Key.DC_R2;
import static org.wafercal.ui.kit.Key.DC_R3;
import static org.wafercal.ui.kit.Key.FREQUENCIES;
import static org.wafercal.ui.kit.Key.INPUT_IMAGINARY;
import static org.wafercal.ui.kit.Key.INPUT_REAL;
import static org.wafercal.ui.kit.Key.OUTPUT_IMAGINARY;
import static org.wafercal.ui.kit.Key.OUTPUT_REAL;
import static org.wafercal.ui.kit.Key.SPAN_FROM;
import static org.wafercal.ui.kit.Key.SPAN_TO;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.ImpedanceTable;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Polynomial;
import org.wafercal.network.Band;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;

/** An attenuator with its DC resistances and its model, to fields and back. */
final class AttenuatorTexts {
    private AttenuatorTexts() {}

    static Definition of(Standard.Attenuator attenuator) {
        Texts nominal = Texts.NONE.with(ATTENUATION, attenuator.attenuation());
        Texts texts = attenuator
                .dcResistance()
                .map(dc -> nominal.with(DC_R1, dc.series1().resistance())
                        .with(DC_R2, dc.series2().resistance())
                        .with(DC_R3, dc.shunt().resistance()))
                .orElse(nominal);
        AttenuatorModel model = attenuator.model().orElse(null);
        if (model instanceof TeeCircuit circuit) {
            return new Definition(
                    Form.CIRCUIT,
                    texts.with(ARM_R1, circuit.series1().resistance())
                            .unlessZero(ARM_L1, circuit.series1().inductance())
                            .with(ARM_R2, circuit.series2().resistance())
                            .unlessZero(ARM_L2, circuit.series2().inductance())
                            .with(ARM_R3, circuit.shunt().resistance())
                            .unlessZero(ARM_L3, circuit.shunt().inductance()));
        }
        if (model instanceof ImpedancePolynomials polynomials) {
            return new Definition(
                    Form.POLYNOMIAL,
                    withImpedances(
                                    texts,
                                    polynomials.input().coefficients(),
                                    polynomials.output().coefficients())
                            .with(SPAN_FROM, polynomials.band().from())
                            .with(SPAN_TO, polynomials.band().to()));
        }
        if (model instanceof ImpedanceTable table) {
            FrequencyGrid grid = table.input().grid();
            return new Definition(
                    Form.TABLE,
                    withImpedances(texts, table.input().values(), table.output().values())
                            .with(FREQUENCIES, IntStream.range(0, grid.size()).mapToDouble(grid::hertz)));
        }
        return model == null
                ? new Definition(Form.PLAIN, texts)
                : new Definition(Form.MEASURED, texts, Optional.of(attenuator));
    }

    static Standard toStandard(Definition definition) {
        Texts texts = definition.texts();
        double attenuation = texts.required(ATTENUATION);
        Optional<TeeCircuit> dc = texts.hasAny(DC_R1, DC_R2, DC_R3)
                ? Optional.of(new TeeCircuit(
                        new TeeCircuit.Arm(texts.required(DC_R1), 0),
                        new TeeCircuit.Arm(texts.required(DC_R2), 0),
                        new TeeCircuit.Arm(texts.required(DC_R3), 0)))
                : Optional.empty();
        Optional<AttenuatorModel> model = switch (definition.form()) {
            case CIRCUIT ->
                Optional.of(new TeeCircuit(
                        arm(texts, ARM_R1, ARM_L1), arm(texts, ARM_R2, ARM_L2), arm(texts, ARM_R3, ARM_L3)));
            case POLYNOMIAL -> Optional.of(polynomials(texts));
            case TABLE -> Optional.of(table(texts));
            default -> definition.measuredModel().map(AttenuatorModel.class::cast);
        };
        return new Standard.Attenuator(attenuation, dc, model);
    }

    private static TeeCircuit.Arm arm(Texts texts, Key resistance, Key inductance) {
        return new TeeCircuit.Arm(texts.required(resistance), texts.orZero(inductance));
    }

    private static AttenuatorModel polynomials(Texts texts) {
        Band span = new Band(texts.required(SPAN_FROM), texts.required(SPAN_TO));
        return new ImpedancePolynomials(
                new Polynomial(span.from(), span.to(), complexes(texts, INPUT_REAL, INPUT_IMAGINARY)),
                new Polynomial(span.from(), span.to(), complexes(texts, OUTPUT_REAL, OUTPUT_IMAGINARY)));
    }

    private static AttenuatorModel table(Texts texts) {
        FrequencyGrid grid = FrequencyGrid.of(texts.list(FREQUENCIES));
        return new ImpedanceTable(
                new Curve(grid, complexes(texts, INPUT_REAL, INPUT_IMAGINARY)),
                new Curve(grid, complexes(texts, OUTPUT_REAL, OUTPUT_IMAGINARY)));
    }

    private static List<Complex> complexes(Texts texts, Key real, Key imaginary) {
        double[] re = texts.list(real);
        double[] im = texts.list(imaginary);
        if (re.length != im.length) {
            throw new InputException("%s has %d values, and %s has %d. Give as many of each."
                    .formatted(real.label, re.length, imaginary.label, im.length));
        }
        return IntStream.range(0, re.length)
                .mapToObj(n -> new Complex(re[n], im[n]))
                .toList();
    }

    private static Texts withImpedances(Texts texts, List<Complex> input, List<Complex> output) {
        return texts.with(INPUT_REAL, input.stream().mapToDouble(Complex::re))
                .with(INPUT_IMAGINARY, input.stream().mapToDouble(Complex::im))
                .with(OUTPUT_REAL, output.stream().mapToDouble(Complex::re))
                .with(OUTPUT_IMAGINARY, output.stream().mapToDouble(Complex::im));
    }
}

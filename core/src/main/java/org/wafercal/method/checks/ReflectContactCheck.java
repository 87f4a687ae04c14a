package org.wafercal.method.checks;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.method.reference.LinePoint;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.method.standards.StandardDefinitions;
import org.wafercal.network.Parameters;

/**
 * Finds a resistance in the contact of a reflect or of the thru, and an attenuator that is turned round. Toward 0 Hz a
 * short or an open is lossless, and a second reflect reads alike on both ports. Losses are in nepers, where R ohms at
 * one probe of a short give R/50.
 */
final class ReflectContactCheck implements Check {
    /** A thin short on aluminium loses up to this much. */
    private static final double UNUSUAL = 0.06;

    /** 6 Ω, or a magnitude of 0.89. */
    private static final double LOSSY = 0.12;

    /** The error of every corrected reflection at which two reflects are said to disagree. */
    private static final double UNEQUAL = 0.04;

    /** What contacts leave of that error at the best of stations. */
    private static final double FLOOR = 0.002;

    /** In Np/m. A thin-film line of 20 Ω/mm adds this much toward 0 Hz, and only a method that measures γ allows for it. */
    private static final double UNMEASURED_LOSS = 450;

    /** The cosine of 135°, which no rough offset explains. */
    private static final double OPPOSITE = -0.7;

    /** A reflect over the sample. Its imbalance is half of ln |S11/S22|. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Reflect(MeasuredStandard<?> standard, double[] loss, double[] imbalance, double[] realPart) {}

    @Override
    public void run(Solved solved, FindingLog findings) {
        MethodDefinition method = MethodDefinition.of(solved.calibration());
        SweepSample sample = SweepSample.wellConditioned(solved.calibration());
        if (method.isOnePort() || sample.size() == 0) {
            return;
        }
        if (method.nativeImpedance() == MethodDefinition.NativeImpedance.NONE) {
            byThru(solved, sample, findings);
            return;
        }
        List<Reflect> reflects = solved.standards().of(Standard.Type.SHORT, Standard.Type.OPEN).stream()
                .map(reflect -> reflect(solved, reflect, sample))
                .sorted(Comparator.comparingDouble(reflect -> -sample.atDc(reflect.loss)))
                .toList();
        Reflect lossiest = reflects.get(0);
        Reflect least = reflects.get(reflects.size() - 1);
        double loss = sample.atDc(lossiest.loss);
        String magnitude = "toward 0 Hz its magnitude solves to " + rough(Math.exp(-loss)) + ", not to 1";
        if (sample.atDc(least.loss) < -Math.max(LOSSY, -lineLoss(solved, least))) {
            findings.add(
                    FindingKind.BAD_CONTACT_ON_LINE,
                    solved.standards().only(Standard.Type.THRU),
                    "its loss makes %s solve to a magnitude of %s toward 0 Hz"
                            .formatted(least.standard.name(), rough(Math.exp(-sample.atDc(least.loss)))),
                    "");
        } else if (reflects.size() > 1 && sample.isWide() && isOpposite(solved, sample)) {
            findings.add(FindingKind.REFLECTS_CONTRADICT, lossiest.standard, least.standard);
        } else if (solved.hasSpareReflect()) {
            reflects.stream().skip(1).forEach(other -> compare(solved, lossiest, other, sample, magnitude, findings));
        } else if (loss > Math.max(LOSSY, lineLoss(solved, lossiest))) {
            findings.add(
                    FindingKind.BAD_CONTACT_ON_REFLECT,
                    lossiest.standard,
                    magnitude + " (a reflect that is lossy by design needs a data file, or a second reflect)");
        } else if (loss > UNUSUAL
                || loss < -LOSSY
                || (solved.standards().attenuator().isEmpty() && sample.atBottom(lossiest.loss) > LOSSY)) {
            // In an attenuator's complex impedance even a lossless reflect is far from 1, except toward 0 Hz.
            findings.addUnlessTold(FindingKind.REFLECT_MAGNITUDE.of(
                    lossiest.standard, rough(Math.exp(-sample.atBottom(lossiest.loss)))));
        }
    }

    private static void compare(
            Solved solved, Reflect lossier, Reflect other, SweepSample sample, String magnitude, FindingLog findings) {
        int size = sample.size();
        double[] differences = IntStream.range(0, size)
                .mapToDouble(n -> lossier.imbalance[n] - other.imbalance[n])
                .toArray();
        double difference = Math.abs(sample.atDc(differences));
        // With ℓ = ln |Z_in/Z_out| of the model, a turned attenuator adds ℓ·Re Γ to a reflect's imbalance.
        double[] asymmetry = sample.values(solved::attenuatorAsymmetry);
        Rivalry turned = Rivalry.of(
                DoubleStream.of(differences).map(Math::abs).toArray(),
                IntStream.range(0, size)
                        .mapToDouble(n ->
                                Math.abs(differences[n] - asymmetry[n] * (lossier.realPart[n] - other.realPart[n])))
                        .toArray(),
                FLOOR);
        if (difference > UNEQUAL && sample.atDc(lossier.loss) > difference / 2) {
            findings.add(
                    FindingKind.BAD_CONTACT_ON_REFLECT,
                    lossier.standard,
                    magnitude + ", and " + other.standard.name() + " disagrees with it");
        } else if (turned.rivalWins() && turned.ratio() > 2) {
            findings.add(
                    FindingKind.ATTENUATOR_TURNED,
                    solved.standards().attenuator().orElseThrow(),
                    rough(turned.ratio()));
        } else if (difference > UNEQUAL) {
            findings.add(FindingKind.REFLECTS_DISAGREE, lossier.standard, other.standard, rough(100 * difference));
        }
    }

    /** The most that an unmeasured line adds to a reflect's loss. It is negative for one before the thru's centre. */
    private static double lineLoss(Solved solved, Reflect reflect) {
        return MethodDefinition.of(solved.calibration()).gives(MethodDefinition.Evidence.PROPAGATION_CONSTANT)
                ? 0
                : 2 * UNMEASURED_LOSS * beyondCentre(solved, reflect.standard);
    }

    private static double beyondCentre(Solved solved, MeasuredStandard<?> reflect) {
        return definitions(solved).distance(reflect.standard(), 1)
                - solved.calibration().thruLength() / 2;
    }

    /** Whether a reflect that was not solved with reads as the opposite of its type, at the bottom of the sweep. */
    private static boolean isOpposite(Solved solved, SweepSample sample) {
        StandardDefinitions definitions = definitions(solved);
        return solved.standards().of(Standard.Type.SHORT, Standard.Type.OPEN).stream()
                .anyMatch(reflect -> sample.atBottom(sample.values(i -> solved.atCentre()
                                .apply(i)
                                .boxes()
                                .reflectionAtPort1(reflect.s(i).m11())
                                .dividedBy(definitions.estimate(reflect, i).m11())
                                .re()))
                        < OPPOSITE);
    }

    private static StandardDefinitions definitions(Solved solved) {
        return new StandardDefinitions(solved.standards(), solved.calibration().thruLength() / 2, new FindingLog());
    }

    /** Known reflects fit whatever their contact. A resistance in the short makes the thru seem to gain. */
    private static void byThru(Solved solved, SweepSample sample, FindingLog findings) {
        MeasuredStandard<Standard> thru = solved.standards().only(Standard.Type.RECIPROCAL, Standard.Type.THRU);
        boolean known =
                MethodDefinition.of(solved.calibration()).errorModel() == MethodDefinition.ErrorModel.TWELVE_TERM;
        IntFunction<Complex> transmission = i -> known
                ? solved.calibration().points().get(i).terms().imbalance()
                : Complex.real(Parameters.tToS(solved.atCentre()
                                .apply(i)
                                .boxes()
                                .removedFrom(thru.cascade(i))
                                .toMatrix())
                        .m21()
                        .abs());
        double gain = 2
                * sample.atDc(sample.values(i -> Math.log(transmission.apply(i).abs())));
        // A resistance leaves the phase as it is.
        if (Math.abs(sample.atDc(sample.values(i -> transmission.apply(i).arg()))) > Math.abs(gain) / 3) {
            return;
        }
        String evidence = "toward 0 Hz the transmission of %s solves to %s times what it should be"
                .formatted(thru.name(), rough(Math.exp(gain / 2)));
        List<MeasuredStandard<Standard>> shorts = solved.standards().of(Standard.Type.SHORT);
        if (gain > UNUSUAL && shorts.size() == 1) {
            findings.add(FindingKind.BAD_CONTACT_ON_REFLECT, shorts.get(0), evidence);
        } else if (known && gain < -LOSSY) {
            findings.add(FindingKind.BAD_CONTACT_ON_LINE, thru, evidence, "");
        }
    }

    private static Reflect reflect(Solved solved, MeasuredStandard<Standard> reflect, SweepSample sample) {
        StandardDefinitions definitions = definitions(solved);
        double beyondCentre = beyondCentre(solved, reflect);
        List<double[]> parts = sample.list(i -> {
            LinePoint point = solved.atCentre().apply(i);
            Complex port1 = point.boxes().reflectionAtPort1(reflect.s(i).m11());
            Complex port2 = point.boxes().reflectionAtPort2(reflect.s(i).m22());
            Complex both = port1.times(port2).sqrt().withSignOf(port1);
            return new double[] {
                Math.log(definitions.ownReflection(reflect, i).abs() / both.abs())
                        - 2 * beyondCentre * point.gamma().re(),
                Math.log(port1.abs() / port2.abs()) / 2,
                both.re()
            };
        });
        IntFunction<double[]> part =
                n -> parts.stream().mapToDouble(each -> each[n]).toArray();
        return new Reflect(reflect, part.apply(0), part.apply(1), part.apply(2));
    }
}

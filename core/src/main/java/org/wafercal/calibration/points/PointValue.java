package org.wafercal.calibration.points;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Crosstalk;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Isolation;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.math.Complex;
import org.wafercal.network.SwitchTerms;

/** The complex values of a calibration's point. A .wcal stores them in this order and under these names. */
public enum PointValue {
    E00,
    E11,
    E10E01,
    E33,
    E22,
    E23E32,
    E10E32,
    SWITCH_FORWARD,
    SWITCH_REVERSE,
    ISOLATION_FORWARD,
    ISOLATION_REVERSE,
    GAMMA,
    REFLECT,
    ATTENUATOR,
    NATIVE_Z1,
    NATIVE_Z2,
    IMBALANCE,
    CROSSTALK_C0,
    CROSSTALK_C1,
    CROSSTALK_C2,
    CROSSTALK_C3;

    /** Only a calibration that removes crosstalk stores these. */
    public static final List<PointValue> CROSSTALK = List.of(CROSSTALK_C0, CROSSTALK_C1, CROSSTALK_C2, CROSSTALK_C3);

    /** The name in tables. */
    public final String column = name().toLowerCase(Locale.ROOT);

    public Complex of(EightTerms terms, SolvedStandards standards) {
        return switch (this) {
            case E00 -> terms.port1().directivity();
            case E11 -> terms.port1().sourceMatch();
            case E10E01 -> terms.port1().reflectionTracking();
            case E33 -> terms.port2().directivity();
            case E22 -> terms.port2().sourceMatch();
            case E23E32 -> terms.port2().reflectionTracking();
            case E10E32 -> terms.transmission();
            case SWITCH_FORWARD -> terms.switchTerms().forward();
            case SWITCH_REVERSE -> terms.switchTerms().reverse();
            case ISOLATION_FORWARD -> terms.isolation().forward();
            case ISOLATION_REVERSE -> terms.isolation().reverse();
            case GAMMA -> standards.gamma();
            case REFLECT -> standards.reflect();
            case ATTENUATOR -> standards.attenuator();
            case NATIVE_Z1 -> standards.nativeImpedance1();
            case NATIVE_Z2 -> standards.nativeImpedance2();
            case IMBALANCE -> terms.imbalance();
            case CROSSTALK_C0 -> terms.crosstalk().c0();
            case CROSSTALK_C1 -> terms.crosstalk().c1();
            case CROSSTALK_C2 -> terms.crosstalk().c2();
            case CROSSTALK_C3 -> terms.crosstalk().c3();
        };
    }

    /** The point that has these values. Those of crosstalk are asked for only if it has them. */
    public static Calibration.Point point(Function<PointValue, Complex> value, boolean hasCrosstalk, Quality quality) {
        return new Calibration.Point(
                new EightTerms(
                        new PortTerms(value.apply(E00), value.apply(E11), value.apply(E10E01)),
                        new PortTerms(value.apply(E33), value.apply(E22), value.apply(E23E32)),
                        value.apply(E10E32),
                        new SwitchTerms(value.apply(SWITCH_FORWARD), value.apply(SWITCH_REVERSE)),
                        new Isolation(value.apply(ISOLATION_FORWARD), value.apply(ISOLATION_REVERSE)),
                        value.apply(IMBALANCE),
                        hasCrosstalk
                                ? Crosstalk.of(CROSSTALK.stream().map(value).toList())
                                : Crosstalk.NONE),
                new SolvedStandards(
                        value.apply(GAMMA),
                        value.apply(REFLECT),
                        value.apply(ATTENUATOR),
                        value.apply(NATIVE_Z1),
                        value.apply(NATIVE_Z2)),
                quality);
    }
}

package org.wafercal.calibration;

import org.wafercal.math.Complex;
import org.wafercal.network.SwitchTerms;

/** The model that analysers store, at one frequency: six terms for each driving port. */
public record TwelveTerms(Direction forward, Direction reverse) {
    /** The terms that hold while one port drives. */
    public record Direction(PortTerms source, Complex loadMatch, Complex transmissionTracking, Complex isolation) {}

    /**
     * The same model as error boxes and switch terms. Twelve measured terms hold one more than the boxes need; any
     * disagreement is shared equally between the two transmission terms.
     */
    public EightTerms toEightTerms() {
        EightTerms exact = toExactEightTerms();
        return new EightTerms(
                exact.port1(), exact.port2(), exact.transmission(), exact.switchTerms(), exact.isolation());
    }

    /** As {@link #toEightTerms}, with the disagreement kept as the imbalance, so that nothing is lost. */
    public EightTerms toExactEightTerms() {
        PortTerms port1 = forward.source();
        PortTerms port2 = reverse.source();
        SwitchTerms switchTerms = new SwitchTerms(switchTerm(forward, port2), switchTerm(reverse, port1));
        Complex t21 = transmission(forward, port2, switchTerms.forward());
        Complex t12 = transmission(reverse, port1, switchTerms.reverse());
        Complex disagreement =
                port1.reflectionTracking().times(port2.reflectionTracking()).dividedBy(t21.times(t12));
        return new EightTerms(
                port1,
                port2,
                t21.times(disagreement.sqrt()),
                switchTerms,
                new Isolation(forward.isolation(), reverse.isolation()),
                disagreement.sqrt().reciprocal());
    }

    private static Complex switchTerm(Direction direction, PortTerms load) {
        Complex excess = direction.loadMatch().minus(load.sourceMatch());
        return excess.dividedBy(
                load.reflectionTracking().plus(load.directivity().times(excess)));
    }

    private static Complex transmission(Direction direction, PortTerms load, Complex switchTerm) {
        return direction
                .transmissionTracking()
                .times(Complex.ONE.minus(load.directivity().times(switchTerm)));
    }
}

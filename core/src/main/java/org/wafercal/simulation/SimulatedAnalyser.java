package org.wafercal.simulation;

import java.util.Random;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Isolation;
import org.wafercal.calibration.PortTerms;
import org.wafercal.math.Complex;
import org.wafercal.network.SwitchTerms;

/** Error boxes and switch terms up to the probe tips: smooth, lossy, mismatched and drawn from a seed. */
record SimulatedAnalyser(Port port1, Port port2) {
    SimulatedAnalyser(Random random) {
        this(Port.draw(random), Port.draw(random));
    }

    EightTerms terms(double omega) {
        Complex transmission = port1.outward.at(omega).times(port2.inward.at(omega));
        SwitchTerms switchTerms = new SwitchTerms(port2.termination.at(omega), port1.termination.at(omega));
        return new EightTerms(port1.terms(omega), port2.terms(omega), transmission, switchTerms, Isolation.NONE);
    }

    record Port(Echo directivity, Echo match, Echo outward, Echo inward, Echo termination) {
        static Port draw(Random random) {
            return new Port(
                    Echo.draw(random, 0.06, 90e-12),
                    Echo.draw(random, 0.12, 60e-12),
                    Echo.draw(random, 0.8, 150e-12),
                    Echo.draw(random, 0.8, 150e-12),
                    Echo.draw(random, 0.15, 110e-12));
        }

        PortTerms terms(double omega) {
            return new PortTerms(
                    directivity.at(omega), match.at(omega), outward.at(omega).times(inward.at(omega)));
        }
    }

    /** A delayed wave that loses with the root of frequency, as in a cable. */
    record Echo(double magnitude, double phase, double delay) {
        /** In rad/s: 3.4 dB at 45 GHz. */
        private static final double ONE_NEPER_AT = 1.8e12;

        static Echo draw(Random random, double magnitude, double delay) {
            return new Echo(
                    magnitude * (0.8 + 0.4 * random.nextDouble()),
                    2 * Math.PI * random.nextDouble(),
                    delay * (0.7 + 0.6 * random.nextDouble()));
        }

        Complex at(double omega) {
            return Complex.polar(magnitude * Math.exp(-Math.sqrt(omega / ONE_NEPER_AT)), phase - omega * delay);
        }
    }
}

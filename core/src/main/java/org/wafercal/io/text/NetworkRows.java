package org.wafercal.io.text;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.wafercal.InputException;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Quantity;
import org.wafercal.network.Network;

/** S-parameters as rows of real and imaginary parts over hertz, which read back bit for bit. */
public record NetworkRows(Network network) {
    public NetworkRows {
        for (int i = 0; i < network.grid().size(); i++) {
            if (!network.s(i).isFinite()) {
                throw new InputException(
                        "The S-parameters are infinite at %s and cannot be written. Choose another impedance."
                                .formatted(
                                        Quantity.FREQUENCY.format(network.grid().hertz(i))));
            }
        }
    }

    /** The parameters in Touchstone's order, and then the reference impedance of each port. */
    public Map<String, IntFunction<Complex>> traces() {
        Map<String, IntFunction<Complex>> traces = new LinkedHashMap<>();
        traces.put("S[1,1]", i -> network.s(i).m11());
        if (network.ports() == 2) {
            traces.put("S[2,1]", i -> network.s(i).m21());
            traces.put("S[1,2]", i -> network.s(i).m12());
            traces.put("S[2,2]", i -> network.s(i).m22());
        }
        for (int port = 1; port <= network.ports(); port++) {
            Complex ohms = Complex.real(network.referenceOhms(port));
            traces.put(Traces.REFERENCE + "[" + port + "]", i -> ohms);
        }
        return traces;
    }

    /** A file whose rows hold the frequency and the parameters in Touchstone's order. */
    public byte[] between(String above, String below) {
        return Text.rows(above, network.grid().size(), this::row, below);
    }

    private void row(TextBuffer out, int index) {
        Matrix2 s = network.s(index);
        out.add(network.grid().hertz(index)).add(' ', s.m11());
        if (network.ports() == 2) {
            out.add(' ', s.m21()).add(' ', s.m12()).add(' ', s.m22());
        }
    }
}

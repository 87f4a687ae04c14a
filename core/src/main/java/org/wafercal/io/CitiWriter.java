package org.wafercal.io;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.wafercal.io.text.Text;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;

/** Writes one CITIfile package over hertz, with every digit. */
final class CitiWriter {
    private CitiWriter() {}

    static byte[] write(
            String name, List<String> comments, FrequencyGrid grid, Map<String, IntFunction<Complex>> arrays) {
        StringBuilder header = new StringBuilder("CITIFILE A.01.01\n")
                .append(Text.commented("COMMENT", comments))
                .append("NAME " + name + "\nVAR FREQ MAG " + grid.size() + "\n");
        arrays.keySet().forEach(array -> header.append("DATA " + array + " RI\n"));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(Text.rows(
                header + "VAR_LIST_BEGIN\n",
                grid.size(),
                (out, i) -> out.append(Text.exact(grid.hertz(i))),
                "VAR_LIST_END\n"));
        for (IntFunction<Complex> array : arrays.values()) {
            file.writeBytes(Text.rows("BEGIN\n", grid.size(), (out, i) -> append(out, array.apply(i)), "END\n"));
        }
        return file.toByteArray();
    }

    private static void append(StringBuilder out, Complex value) {
        out.append(Text.exact(value.re())).append(',').append(Text.exact(value.im()));
    }
}

package org.wafercal.io.citi;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.text.Comments;
import org.wafercal.io.text.NetworkRows;
import org.wafercal.io.text.Text;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;

/** Writes one CITIfile package over hertz, with every digit. */
public final class CitiWriter {
    private CitiWriter() {}

    public static byte[] write(TouchstoneFile file) {
        return write("DATA", file.comments(), file.network().grid(), new NetworkRows(file.network()).traces());
    }

    public static byte[] write(
            String name, List<String> comments, FrequencyGrid grid, Map<String, IntFunction<Complex>> arrays) {
        StringBuilder header = new StringBuilder("CITIFILE A.01.01\n")
                .append(Comments.write("COMMENT", comments))
                .append("NAME " + name + "\nVAR FREQ MAG " + grid.size() + "\n");
        arrays.keySet().forEach(array -> header.append("DATA " + array + " RI\n"));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(Text.rows(
                header + "VAR_LIST_BEGIN\n", grid.size(), (out, i) -> out.add(grid.hertz(i)), "VAR_LIST_END\n"));
        for (IntFunction<Complex> array : arrays.values()) {
            file.writeBytes(Text.rows(
                    "BEGIN\n",
                    grid.size(),
                    (out, i) -> out.add(array.apply(i).re())
                            .add(',')
                            .add(array.apply(i).im()),
                    "END\n"));
        }
        return file.toByteArray();
    }
}

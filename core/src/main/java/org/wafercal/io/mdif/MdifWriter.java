package org.wafercal.io.mdif;

import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.text.Comments;
import org.wafercal.io.text.NetworkRows;
import org.wafercal.io.touchstone.TouchstoneWriter;

/** Writes one ACDATA block. */
public final class MdifWriter {
    private MdifWriter() {}

    public static byte[] write(TouchstoneFile file) {
        NetworkRows rows = new NetworkRows(file.network());
        String options = TouchstoneWriter.optionLine(file.network(), "MDIF");
        String columns = file.network().ports() == 1 ? "n11x n11y" : "n11x n11y n21x n21y n12x n12y n22x n22y";
        return rows.between(
                Comments.write("!", file.comments()) + "BEGIN ACDATA\n" + options + "% F " + columns + "\n", "END\n");
    }
}

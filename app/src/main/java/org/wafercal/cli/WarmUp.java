package org.wafercal.cli;

import java.nio.charset.StandardCharsets;
import org.wafercal.Product;
import org.wafercal.io.InputFiles;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;

/**
 * While a command reads its recipe or its calibration, the other cores are idle. On one of them this makes Java load
 * and compile the code that the raw files need next. It changes no result.
 */
final class WarmUp extends Thread {
    private static final int ROWS = 300;

    WarmUp() {
        setDaemon(true);
    }

    @Override
    @SuppressWarnings("ReturnValueIgnored") // Only the loading counts.
    public void run() {
        StringBuilder text = new StringBuilder("! " + Product.version() + "\n# Hz S RI R 50\n");
        for (int row = 1; row <= ROWS; row++) {
            text.append(row)
                    .append(" -0.12345678901234567 0.0012345678901234".repeat(4))
                    .append('\n');
        }
        byte[] content = text.toString().getBytes(StandardCharsets.UTF_8);
        TouchstoneFile file = TouchstoneFile.parse(content, "warm-up.s2p");
        InputFiles.sha256(content);
        file.toBytes(TouchstoneFile.Version.ONE);
        // The first comparison of records takes Java some 15 ms to link.
        new Reading.Single("a").equals(new Reading.Single("b"));
    }
}

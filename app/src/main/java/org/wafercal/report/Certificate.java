package org.wafercal.report;

import java.nio.file.Path;
import org.wafercal.io.CovarianceFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.uncertainty.UncertainNetwork;
import org.wafercal.workflow.UncertaintyStudy;

/** The certified values of a verification device. */
public record Certificate(Named<UncertainNetwork> values, boolean simulated) {
    /** A .sdatcv, a certificate's table, or plain S-parameters, which count as exact. */
    public static Certificate read(Path file) {
        byte[] content = InputFiles.read(file);
        return new Certificate(
                new Named<>(
                        String.valueOf(file.getFileName()),
                        InputFiles.sha256(content),
                        UncertaintyStudy.readReference(file)),
                !CovarianceFile.holdsCovariance(content)
                        && TouchstoneFile.parse(content, file.toString()).isSimulated());
    }
}

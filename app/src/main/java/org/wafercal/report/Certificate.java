package org.wafercal.report;

import java.nio.file.Path;
import java.util.List;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.io.CovarianceFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.uncertainty.UncertainNetwork;
import org.wafercal.workflow.UncertaintyStudy;
import org.wafercal.workflow.headers.FileChecks;

/** The certified values of a verification device. */
public record Certificate(Named<UncertainNetwork> values, List<String> comments, boolean simulated) {
    /** A .sdatcv, a certificate's table, or plain S-parameters, which count as exact. */
    public static Certificate read(Path file) {
        byte[] content = InputFiles.read(file);
        Named<UncertainNetwork> values = new Named<>(
                String.valueOf(file.getFileName()), InputFiles.sha256(content), UncertaintyStudy.readReference(file));
        if (CovarianceFile.holdsCovariance(content)) {
            return new Certificate(values, CovarianceFile.comments(content), false);
        }
        TouchstoneFile plain = TouchstoneFile.parse(content, file.toString());
        return new Certificate(values, plain.comments(), plain.isSimulated());
    }

    /** Without the covariance. */
    public TouchstoneFile data() {
        return new TouchstoneFile(values.value().network(), comments, List.of());
    }

    /** What speaks against comparing a result of this calibration with it. */
    public List<Finding> findings(Calibration tested) {
        return FileChecks.ofReference(values.name(), comments, tested);
    }
}

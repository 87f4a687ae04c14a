package org.wafercal.ui.uncertainty;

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

/** The certified values of a verification device, with the header of their file. */
record Certificate(String name, UncertainNetwork values, List<String> comments) {
    /** Not for the JavaFX thread. */
    static Certificate read(Path file) {
        byte[] content = InputFiles.read(file);
        List<String> comments = CovarianceFile.holdsCovariance(content)
                ? CovarianceFile.comments(content)
                : TouchstoneFile.parse(content, file.toString()).comments();
        return new Certificate(String.valueOf(file.getFileName()), UncertaintyStudy.readReference(file), comments);
    }

    /** What speaks against comparing a result of this calibration with it. */
    List<Finding> findings(Calibration tested) {
        return FileChecks.ofReference(name, comments, tested);
    }
}

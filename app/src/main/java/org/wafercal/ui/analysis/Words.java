package org.wafercal.ui.analysis;

import org.wafercal.calibration.Calibration;
import org.wafercal.io.CalibrationFile;

/** Use {@link ResultText}. */
public final class Words {
    private Words() {}

    public static String format(String pattern, double value) {
        return ResultText.format(pattern, value);
    }

    public static String planeAndImpedance(Calibration calibration) {
        return ResultText.planeAndImpedance(calibration);
    }

    public static String planeAndImpedance(CalibrationFile file) {
        return ResultText.planeAndImpedance(file);
    }
}

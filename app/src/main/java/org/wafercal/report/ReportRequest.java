package org.wafercal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.wafercal.io.CalibrationFile;

/**
 * What a report holds besides the file that it is about.
 *
 * @param reference a calibration to compare with
 */
public record ReportRequest(
        Particulars particulars,
        Optional<Named<CalibrationFile>> reference,
        Acceptance acceptance,
        List<ReportedDevice> devices,
        RequestedChecks checks) {
    public ReportRequest {
        devices = List.copyOf(devices);
    }

    /**
     * What was left out, and what the report therefore lacks.
     *
     * @param comparesDevice whether a check compares a device with a reference, which may be a calibration or a certificate
     */
    List<String> omissions(boolean hasOtherDevices, boolean comparesDevice) {
        List<String> missing = new ArrayList<>();
        if (reference.isEmpty() && !comparesDevice) {
            missing.add("No reference calibration was supplied to compare with.");
        }
        if (devices.isEmpty() && !hasOtherDevices) {
            missing.add("No device was supplied, so no device's corrected values are reported.");
        }
        if (!comparesDevice
                && devices.stream().allMatch(device -> device.certificate().isEmpty())) {
            missing.add("No certificate was supplied, so nothing was checked against certified values.");
        }
        return missing;
    }
}

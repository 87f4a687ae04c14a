package org.wafercal.io.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wafercal.io.TouchstoneFile;

/** What a header says about a calibration that has been applied to its data. */
public enum CorrectionMarks {
    /** From the weakest statement to the strongest: one corrected parameter makes a file corrected. */
    UNSTATED,
    RAW,
    CORRECTED;

    /** An ENA's "S11:SOLT2(ON)" and "S11:NONE(--)", and Copper Mountain's "S11:Re/Im(F2)". */
    private static final Pattern BY_COLUMN = Pattern.compile("(?i)\\bS\\d\\d:[\\w/]+\\(([^()]*)\\)");

    /** A PNA's "Correction: S11(Full 2 Port(1,2))", which goes on in lines like "S21(Off)". */
    private static final Pattern BY_PARAMETER = Pattern.compile("(?i)S\\d\\d\\h*\\((.*)");

    private static final Pattern BY_SETTING = Pattern.compile(
            "(?i)(?:(?:error |system error )?correction\\d?|cal|calibration)(?:\\h+(?:state|status))?(?:\\h*[:=]\\h*|\\h+(?=o(?:n|ff)\\b))(.*)");
    private static final Pattern OFF =
            Pattern.compile("(?i)\\h*(?:(?:cal\\h+)?off\\b|none\\b|no\\b|false\\b|uncorrected|uncal|--|0\\h*$)");

    /** The last are the labels of a Rohde & Schwarz analyser: Cal, Cal int, Cai, Ca? and Cav. */
    private static final Pattern ON = Pattern.compile(
            "(?i)(?:on|yes|true|1|ca[liv?])(?:\\h*$|\\h*[,;(]|\\h+(?:[u?*]|int)(?!\\w))|full\\h*(?:\\d|one|two)");

    public static CorrectionMarks in(List<String> comments) {
        CorrectionMarks said = UNSTATED;
        boolean listing = false;
        for (String line : comments) {
            Matcher setting = BY_SETTING.matcher(line);
            boolean isSetting = setting.matches();
            Matcher parameter = BY_PARAMETER.matcher(isSetting ? setting.group(1) : line);
            listing = (isSetting || listing) && parameter.matches();
            said = said.or(
                    listing ? ofType(parameter.group(1)) : isSetting ? ofState(setting.group(1)) : ofOther(line));
        }
        return said;
    }

    private static CorrectionMarks ofOther(String line) {
        if (line.startsWith(TouchstoneFile.CORRECTED) || line.contains("(CALIBRATED_DATA)")) {
            return CORRECTED;
        }
        CorrectionMarks said = line.contains("(RAW_DATA)") ? RAW : UNSTATED;
        for (Matcher column = BY_COLUMN.matcher(line); line.indexOf('(') >= 0 && column.find(); ) {
            // Other programs put a unit there, as in "S11:Mag(dB)".
            String state = column.group(1);
            said = said.or(state.matches("(?i)ON\\b.*|F\\d|OP|R[OST]") ? CORRECTED : ofState(state));
        }
        return said;
    }

    /** Anything but "off" names a type of calibration. */
    private static CorrectionMarks ofType(String type) {
        if (type.stripLeading().startsWith(")")) {
            return UNSTATED;
        }
        return OFF.matcher(type).lookingAt() ? RAW : CORRECTED;
    }

    /** Only a state counts, since "Calibration: TRL" may as well say what a raw file is meant for. */
    private static CorrectionMarks ofState(String state) {
        if (OFF.matcher(state).lookingAt()) {
            return RAW;
        }
        return ON.matcher(state).lookingAt() ? CORRECTED : UNSTATED;
    }

    private CorrectionMarks or(CorrectionMarks other) {
        return compareTo(other) >= 0 ? this : other;
    }
}

package org.wafercal.ui.common;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ObservableValue;
import org.wafercal.io.CalibrationFile;
import org.wafercal.workflow.evidence.ExerciseFindings;

/**
 * Keeps the answer of "Find the fault" from the student until the diagnosis is handed in. The findings are taken out of
 * the calibration itself, so that no page, export or corrected file can tell them.
 */
public final class WithheldFindings {
    private final Set<Integer> handedIn = ConcurrentHashMap.newKeySet();
    private final IntegerProperty revision = new SimpleIntegerProperty();

    public void setHandedIn(int seed, boolean done) {
        if (done ? handedIn.add(seed) : handedIn.remove(seed)) {
            revision.set(revision.get() + 1);
        }
    }

    /** Changes whenever an exercise is handed in or started afresh. */
    public ObservableValue<Number> revision() {
        return revision;
    }

    /** A calibration as the student may see it, which for any but an open exercise is unchanged. For any thread. */
    public CalibrationFile from(CalibrationFile solved) {
        boolean open = ExerciseFindings.exercise(solved)
                .filter(seed -> !handedIn.contains(seed))
                .isPresent();
        return open ? ExerciseFindings.withheld(solved) : solved;
    }
}

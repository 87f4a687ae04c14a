import org.jspecify.annotations.NullMarked;

/**
 * WaferCal without its window and its command line. The exported packages are the API, and their sub-packages are
 * internal. The exported packages repeat {@code @NullMarked} for users of the class path.
 */
@NullMarked
// Commons Math and EJML are not modules, so they go by the names of their jars.
@SuppressWarnings("requires-automatic")
module org.wafercal.core {
    requires com.fasterxml.jackson.databind;
    requires commons.math3;
    requires ejml.core;
    requires ejml.ddense;
    requires org.apache.commons.csv;
    requires org.apache.commons.text;
    requires transitive org.jspecify;

    exports org.wafercal;
    exports org.wafercal.math;
    exports org.wafercal.network;
    exports org.wafercal.kit;
    exports org.wafercal.calibration;
    exports org.wafercal.method;
    exports org.wafercal.analysis;
    exports org.wafercal.design;
    exports org.wafercal.uncertainty;
    exports org.wafercal.simulation;
    exports org.wafercal.io;
    exports org.wafercal.instrument;
    exports org.wafercal.workflow;
}

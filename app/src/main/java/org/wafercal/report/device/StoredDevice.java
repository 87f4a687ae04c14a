package org.wafercal.report.device;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.pads.Dummy;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.io.ProjectFile;
import org.wafercal.math.Quantity;

/** What a Device page stores. Its keys are a stored format, and each dummy has its id as its key. */
public record StoredDevice(Map<String, String> values, Map<String, ProjectFile.Part> items) {
    public static final String KIND = "device";

    /** Opens the key of each file of the device, which ends in its number from 0. */
    public static final String FILE = "file-";

    public static final String CALIBRATION = "calibration";

    /** The id of a {@link PadMethod}, or {@link #NO_METHOD}. */
    public static final String METHOD = "method";

    public static final String NO_METHOD = "none";
    public static final String PORT = "port";
    public static final String TRACE = "trace";

    /** Holds {@link #TRANSISTOR} or {@link #PASSIVE}. */
    public static final String WHAT = "what";

    public static final String TRANSISTOR = "transistor";
    public static final String PASSIVE = "passive";
    public static final String FROM = "from";
    public static final String TO = "to";

    /** The id of the {@link Branch} of a passive device that is shown. */
    public static final String BRANCH = "branch";

    /** The frequency at which a passive device is plotted over bias. */
    public static final String AT = "at";

    /** The number from 1 of the sweep that is shown. */
    public static final String SWEEP = "sweep";

    /** The name of a {@link BiasAxis}. */
    public static final String AXIS = "axis";

    public static boolean isIn(ProjectFile.Page page) {
        return page.kind().equals(KIND) && page.items().containsKey(FILE + 0);
    }

    public static StoredDevice of(ProjectFile.Page page) {
        return new StoredDevice(page.values(), page.items());
    }

    /**
     * Every step at once. The window takes them one by one, so that a change repeats only those after it.
     *
     * @throws InputException if the page lacks a file, or its files do not suit each other
     */
    public DeviceFigures figures() {
        return study(DeviceData.of(this)).apply(this);
    }

    /** The slow step that depends on {@link #WHAT} alone. It gives the quick one, which reads the band or the branch. */
    public Function<StoredDevice, DeviceFigures> study(DeviceData data) {
        return value(WHAT).equals(PASSIVE) ? PassiveFigures.study(data) : TransistorFigures.study(data);
    }

    /** The index of the sweep to show. */
    public int sweep(DeviceFigures figures) {
        int chosen = value(SWEEP).matches("\\d{1,9}") ? Integer.parseInt(value(SWEEP)) : 0;
        return chosen >= 1 && chosen <= figures.data().size() ? chosen - 1 : figures.usualSweep();
    }

    public BiasAxis axis(DeviceFigures figures) {
        List<BiasAxis> axes = figures.data().biases().axes();
        return axes.stream()
                .filter(axis -> axis.name().equals(value(AXIS)))
                .findFirst()
                .orElse(axes.get(0));
    }

    /** With the chosen trace in each name. */
    List<ProjectFile.Part> files() {
        String trace = value(TRACE).isEmpty() ? "" : "#trace=" + value(TRACE);
        if (!value(TRACE).matches("\\w{0,99}")) {
            throw new InputException("The name of a trace has only letters, digits and underscores, such as S_deemb.");
        }
        return Stream.iterate(0, n -> n + 1)
                .map(n -> items.get(FILE + n))
                .takeWhile(Objects::nonNull)
                .map(part -> new ProjectFile.Part(part.type(), part.name(), part.fileName() + trace, part.bytes()))
                .toList();
    }

    Optional<ProjectFile.Part> calibration() {
        return Optional.ofNullable(items.get(CALIBRATION));
    }

    Optional<PadMethod> method() {
        String id = value(METHOD);
        return id.isEmpty() || id.equals(NO_METHOD)
                ? Optional.empty()
                : Optional.of(PadMethod.ofId(id)
                        .orElseThrow(() -> new InputException(
                                "This release has no method \"%s\" to remove pads. Choose another.".formatted(id))));
    }

    /** Those of the method. The page keeps the others, for a change of method. */
    Map<Dummy, ProjectFile.Part> dummies() {
        Map<Dummy, ProjectFile.Part> dummies = new EnumMap<>(Dummy.class);
        for (Dummy kind : method().map(PadMethod::dummies).orElse(List.of())) {
            Optional.ofNullable(items.get(kind.id())).ifPresent(part -> dummies.put(kind, part));
        }
        return dummies;
    }

    OptionalInt port() {
        return calibration().isPresent() && value(PORT).matches("[12]")
                ? OptionalInt.of(Integer.parseInt(value(PORT)))
                : OptionalInt.empty();
    }

    Optional<Double> hertz(String key) {
        return Optional.of(value(key)).filter(text -> !text.isEmpty()).map(Quantity.FREQUENCY::parse);
    }

    String value(String key) {
        return values.getOrDefault(key, "").strip();
    }
}

package org.wafercal.ui.device;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.calibration.Finding;
import org.wafercal.chart.Grids;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.ProjectFile;
import org.wafercal.kit.shared.Maps;
import org.wafercal.math.Quantity;
import org.wafercal.report.device.BiasAxis;
import org.wafercal.report.device.DeviceData;
import org.wafercal.report.device.DeviceExport;
import org.wafercal.report.device.DeviceFigures;
import org.wafercal.report.device.DevicePlot;
import org.wafercal.report.device.StoredDevice;
import org.wafercal.report.device.TransistorFigures;
import org.wafercal.ui.analysis.AnalysisModel;
import org.wafercal.ui.analysis.Computation;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Field;

/** The steps from a Device page's state to its plots. A change repeats only the steps that follow from it. */
final class DeviceModel extends AnalysisModel {
    static final Field<Item<CalibrationFile>> CALIBRATION = Field.item(
                    StoredDevice.CALIBRATION, "Calibration (optional)", ItemType.CALIBRATION)
            .help("It corrects raw files. For files that it has corrected, it adds its share of the uncertainty.");
    static final Field<Optional<PadMethod>> METHOD = Field.choice(
            StoredDevice.METHOD,
            "Pads",
            Stream.concat(
                            Stream.of(Optional.<PadMethod>empty()),
                            Stream.of(PadMethod.values()).map(Optional::of))
                    .toList(),
            method -> method.map(PadMethod::id).orElse(StoredDevice.NO_METHOD),
            method -> method.map(chosen -> "Remove by " + chosen.id()).orElse("Leave them"));
    static final Field<OptionalInt> PORT =
            Field.optionalInt(StoredDevice.PORT, "Measured on", 1, 2, "The calibration's port", "Port ");
    static final Field<String> TRACE = Field.text(StoredDevice.TRACE, "Trace")
            .prompt("the first")
            .help("The name of the S-parameters to read from the device's file, such as S_deemb.");
    static final Field<String> WHAT = Field.choice(
            StoredDevice.WHAT,
            "It is",
            List.of(StoredDevice.TRANSISTOR, StoredDevice.PASSIVE),
            id -> id,
            id -> id.equals(StoredDevice.PASSIVE) ? "Passive" : "A transistor");
    static final Field<OptionalDouble> FROM = Field.optionalQuantity(StoredDevice.FROM, "From", Quantity.FREQUENCY)
            .prompt("automatic");
    static final Field<OptionalDouble> TO =
            Field.optionalQuantity(StoredDevice.TO, "to", Quantity.FREQUENCY).prompt("automatic");
    static final Field<OptionalDouble> AT = Field.optionalQuantity(StoredDevice.AT, "Values at", Quantity.FREQUENCY)
            .prompt("the highest Q");

    /** The key of the title of the tab in front. */
    static final String VIEW = "view";

    /** The key of the name under which the tree keeps the page. */
    private static final String TITLE = "title";

    private static final Set<String> QUICK =
            Set.of(StoredDevice.FROM, StoredDevice.TO, StoredDevice.AT, StoredDevice.BRANCH);
    private static final Set<String> SHOWN = Set.of(StoredDevice.SWEEP, StoredDevice.AXIS, VIEW);

    final Computation<DeviceData> data = compute(
            "Preparing the device",
            part(key -> !QUICK.contains(key) && !SHOWN.contains(key) && !key.equals(WHAT.key()) && !key.equals(TITLE)),
            state -> DeviceData.of(stored(state)));
    final Computation<DeviceFigures> figures = data.then(
                    "Deriving its figures",
                    form.part(WHAT),
                    (prepared, state) -> stored(state).study(prepared))
            .then("Deriving its figures", part(QUICK::contains), (study, state) -> study.apply(stored(state)));
    final Computation<Shown> shown = figures.then("Drawing", part(SHOWN::contains), DeviceModel::shown);

    /** @param plots none while the S-parameters are in front */
    record Shown(
            DeviceFigures figures,
            int sweep,
            BiasAxis axis,
            String view,
            List<DevicePlot> plots,
            List<DeviceFigures.KeyValue> values,
            List<Finding> findings,
            boolean looksPassive) {}

    DeviceModel(PageState state, Services services) {
        super(state, services, same -> same);
        if (state.isBlank()) {
            take(List.of());
        }
    }

    static List<Item<?>> files(PageState state) {
        return Stream.iterate(0, n -> n + 1)
                .<Item<?>>map(n -> state.items().get(StoredDevice.FILE + n))
                .takeWhile(Objects::nonNull)
                .toList();
    }

    /** Another device has another name, and other sweeps and traces. A one-port can only be passive. */
    static PageState withFiles(PageState state, List<Item<?>> files) {
        PageState changed = state.only(
                        key -> !key.startsWith(StoredDevice.FILE) && (!key.equals(TITLE) || files.equals(files(state))))
                .without(StoredDevice.SWEEP)
                .without(StoredDevice.TRACE)
                .without(StoredDevice.PORT);
        for (int n = 0; n < files.size(); n++) {
            changed = changed.with(StoredDevice.FILE + n, files.get(n));
        }
        return isOnePort(changed) ? WHAT.set(changed, StoredDevice.PASSIVE) : changed;
    }

    static boolean isOnePort(PageState state) {
        return files(state).stream()
                .limit(1)
                .anyMatch(file -> DeviceSuggestions.data(file).network().ports() == 1);
    }

    String title() {
        List<String> stems =
                files(form.state()).stream().map(Item::stem).distinct().toList();
        return form.state().value(TITLE, ("Device " + commonStem(stems)).strip());
    }

    /** What all start with, without the word in which they part. If that is nothing, the first. */
    private static String commonStem(List<String> stems) {
        String first = stems.isEmpty() ? "" : stems.get(0);
        String common = stems.stream()
                .skip(1)
                .map(stem -> Arrays.mismatch(first.toCharArray(), stem.toCharArray()))
                .min(Integer::compare)
                .map(end -> first.substring(0, end).replaceFirst("[_ ][^_ ]*$|(=.*|[-.]+)$", ""))
                .orElse("");
        return common.isEmpty() ? first : common;
    }

    /** Reads files in the background, lists them in the project and hands them on as listed. */
    void read(List<Path> paths, Consumer<List<Item<?>>> listed) {
        if (!paths.isEmpty()) {
            services.run(
                    "Opening the files",
                    () -> paths.stream()
                            .<Item<?>>map(path -> Dialogs.Kind.CALIBRATION.matches(path)
                                    ? ItemType.CALIBRATION.read(path)
                                    : ItemType.readSParameters(path))
                            .toList(),
                    items -> listed.accept(
                            items.stream().<Item<?>>map(services.project()::add).toList()));
        }
    }

    /** Puts each item into its place. What the user changes meanwhile is kept. */
    void take(List<Item<?>> given) {
        PageState before = form.state();
        List<Item<?>> project = services.project().now().items();
        services.run("Sorting the files", () -> DeviceSuggestions.sorted(before, given, project), sorted -> {
            if (form.state().equals(before)) {
                form.change(state -> sorted);
            } else {
                take(given);
            }
        });
    }

    void choose(String key, String value) {
        form.change(state -> state.with(key, value));
    }

    /** The ends go to the nearest measured points. */
    void dragBand(double from, double to) {
        shown.get()
                .map(now -> now.figures.data().grid(now.sweep))
                .ifPresent(grid -> form.change(state -> TO.set(
                        FROM.set(state, OptionalDouble.of(grid.hertz(Grids.nearest(grid, from)))),
                        OptionalDouble.of(grid.hertz(Grids.nearest(grid, to))))));
    }

    void keep() {
        String own = form.state().value(TITLE, "");
        services.dialogs()
                .askText("Keep this page in the project's tree, under the name", title())
                .filter(name -> name.equals(own)
                        || services.project().now().comparisons().stream()
                                .noneMatch(kept -> kept.name().equals(name))
                        || services.dialogs().confirm("The project already has \"" + name + "\". Replace it?"))
                .ifPresent(name -> {
                    choose(TITLE, name);
                    services.project().storeComparison(name, form.state());
                });
    }

    void exportFiles(DeviceFigures found) {
        List<Path> inputs = allInputs();
        services.dialogs()
                .openFolder("Choose a folder for the resulting files")
                .ifPresent(folder -> services.background()
                        .save(
                                folder,
                                () -> DeviceExport.writeFiles(found.data(), folder, inputs),
                                () -> {},
                                services.dialogs()::error));
    }

    void exportCommands(DeviceFigures found) {
        List<Path> inputs = allInputs();
        services.save(
                "Export the commands, with the files that they read",
                Dialogs.Kind.TEXT,
                "device-commands.txt",
                target -> DeviceExport.writeCommands(found, target, inputs),
                target -> services.background()
                        .say("Exported. To repeat this page, run the lines of " + target + " in its folder."));
    }

    private List<Path> allInputs() {
        return Stream.concat(inputs().stream(), services.project().now().origins().stream())
                .toList();
    }

    private ObservableValue<PageState> part(Predicate<String> keys) {
        return form.watch(state -> state.only(keys));
    }

    private static StoredDevice stored(PageState state) {
        return new StoredDevice(
                state.values(),
                Maps.mapValues(
                        state.items(),
                        (key, item) -> new ProjectFile.Part(
                                item.type().id(),
                                item.name(),
                                item.file().name(),
                                item.file().bytes())));
    }

    private static Shown shown(DeviceFigures figures, PageState state) {
        StoredDevice stored = stored(state);
        int sweep = stored.sweep(figures);
        BiasAxis axis = stored.axis(figures);
        String wanted = state.value(VIEW, "");
        boolean parameters = wanted.equals(DeviceResults.PARAMETERS);
        String view = parameters || figures.views().contains(wanted)
                ? wanted
                : figures.views().get(0);
        return new Shown(
                figures,
                sweep,
                axis,
                view,
                parameters ? List.of() : figures.plots(view, sweep, axis),
                figures.values(sweep),
                figures.findings().stream().map(DeviceModel::inPageWords).toList(),
                figures instanceof TransistorFigures
                        && DeviceData.isReciprocal(figures.data().all().before()));
    }

    private static Finding inPageWords(Finding finding) {
        String text = finding.text()
                .replaceFirst(
                        "^(Of its traces .*)Pick another by adding .*", "$1Type the name of another under \"Trace\".");
        return new Finding(finding.severity(), finding.code(), text, finding.bands(), finding.standard());
    }
}

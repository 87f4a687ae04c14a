package org.wafercal.ui.device;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.wafercal.analysis.device.Branch;
import org.wafercal.analysis.pads.Dummy;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.io.CalibrationFile;
import org.wafercal.report.device.BiasAxis;
import org.wafercal.report.device.DeviceData;
import org.wafercal.report.device.DeviceFigures;
import org.wafercal.report.device.PassiveFigures;
import org.wafercal.report.device.StoredDevice;
import org.wafercal.report.device.TransistorFigures;
import org.wafercal.ui.analysis.AnalysisPage;
import org.wafercal.ui.common.ChoiceList;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;

/** From a device's files, its calibration and its dummies to its figures over frequency and bias. */
public final class DevicePage extends AnalysisPage<DeviceModel> {
    public static final String KIND = StoredDevice.KIND;

    /** The words of each button or item that leads here. */
    public static final String OFFER = "Analyse as a device";

    private static final String PURPOSE =
            "Removes a device's pads, and gives a transistor's gains, fT and fmax over bias, or a passive device's R, L, C and Q.";
    private static final Predicate<PageState> PASSIVE =
            state -> DeviceModel.WHAT.in(state).equals(StoredDevice.PASSIVE);

    public DevicePage(PageState state, Services services) {
        super(new DeviceModel(state, services), "Device");
        setInputs(
                Controls.heading("Device", KIND),
                deviceChooser(),
                form.shownIf(DevicePage::hasTraces, form.row(DeviceModel.TRACE)),
                form.row(DeviceModel.WHAT),
                Controls.caution(
                        form.id("what-hint"),
                        model.shown
                                .value()
                                .map(now -> now.filter(DeviceModel.Shown::looksPassive)
                                        .map(any ->
                                                "It is reciprocal, as no working transistor is. Choose \"Passive\".")
                                        .orElse(""))),
                optional(DeviceModel.CALIBRATION),
                form.shownIf(
                        now -> DeviceModel.isOnePort(now)
                                && DeviceModel.CALIBRATION.find(now).isPresent(),
                        form.row(DeviceModel.PORT)),
                form.row(DeviceModel.METHOD),
                dummyChooser(Dummy.OPEN),
                dummyChooser(Dummy.SHORT),
                dummyChooser(Dummy.THRU),
                form.shownIf(PASSIVE.negate(), band()),
                form.shownIf(PASSIVE, branches(), form.row(DeviceModel.AT)),
                axes());
        addAction("export-commands", "Export commands…", model.figures, model::exportCommands);
        addAction("keep", "Keep…", model.figures.isCurrent(), model::keep)
                .setTooltip(new Tooltip("Lists this page in the project's tree, so that its tab can be closed."));
        addAction("export-files", "Export files…", model.figures, model::exportFiles);
        addExport("the table over frequency", "device.csv", model.figures, DeviceFigures::table);
        Controls.shownWhile(
                form.watch(PASSIVE.negate()::test),
                addAction("export-bias", "Export fT and fmax…", model.figures.isCurrent(), this::exportLimits));
        setResults(model.shown, PURPOSE, new DeviceResults(model));
        Controls.acceptDrops(this, paths -> model.read(paths, model::take));
    }

    /** The page for these measurements or files of sweeps. */
    public static PageState of(
            Optional<Item<CalibrationFile>> calibration,
            PadMethod method,
            Map<Dummy, Item<?>> dummies,
            List<Item<?>> files) {
        PageState state = DeviceModel.withFiles(PageState.of(KIND), files)
                .with(StoredDevice.CALIBRATION, calibration)
                .with(StoredDevice.METHOD, method.id());
        for (Dummy kind : Dummy.values()) {
            state = state.with(kind.id(), Optional.ofNullable(dummies.get(kind)));
        }
        return state;
    }

    /** Opens a page with each of these items in its place, and with what else the project has for it. */
    public static void open(Services services, List<Item<?>> given) {
        List<Item<?>> project = services.project().now().items();
        services.run(
                "Sorting the files",
                () -> DeviceSuggestions.sorted(PageState.of(KIND), given, project),
                services.project()::open);
    }

    @Override
    public String title() {
        return model.title();
    }

    DeviceModel model() {
        return model;
    }

    private Node deviceChooser() {
        Runnable browse = () -> model.read(
                model.services
                        .dialogs()
                        .openFiles("Choose the device's files, and its dummies if you like", Dialogs.Kind.MEASUREMENT),
                items -> {
                    // One file is the device, whatever its name says.
                    if (items.size() == 1 && !DeviceModel.files(state()).isEmpty()) {
                        form.change(now -> DeviceModel.withFiles(now, items));
                    } else {
                        model.take(items);
                    }
                });
        return chooser(
                "files",
                "The device's files",
                DeviceModel::files,
                DeviceModel::withFiles,
                Controls.button("browse-" + form.id("files"), "Files…", browse));
    }

    private Node dummyChooser(Dummy kind) {
        String name = "The " + kind.id() + " dummy";
        BiFunction<PageState, List<Item<?>>, PageState> write = (now, items) ->
                now.with(kind.id(), DeviceSuggestions.networks(items).stream().findFirst());
        Consumer<List<Path>> read = paths -> model.read(paths, items -> form.change(now -> write.apply(now, items)));
        Button browse = Controls.button(
                "browse-" + form.id(kind.id()),
                "File…",
                () -> read.accept(model.services.dialogs().openFile(name, Dialogs.Kind.MEASUREMENT).stream()
                        .toList()));
        HBox row = chooser(
                kind.id(),
                name,
                now -> Stream.<Item<?>>ofNullable(now.items().get(kind.id())).toList(),
                write,
                browse);
        Controls.acceptDrops(row, read);
        return form.shownIf(
                now -> DeviceModel.METHOD
                        .in(now)
                        .filter(method -> method.dummies().contains(kind))
                        .isPresent(),
                Controls.titled(name, row));
    }

    /** It offers each measurement and each file of sweeps of the project, beside what is chosen. */
    private HBox chooser(
            String key,
            String name,
            Function<PageState, List<Item<?>>> read,
            BiFunction<PageState, List<Item<?>>, PageState> write,
            Button browse) {
        ChoiceList<List<Item<?>>> list = new ChoiceList<>(
                form.id(key),
                List.of(),
                items -> items.get(0).name() + (items.size() == 1 ? "" : " + " + (items.size() - 1)));
        list.setPromptText("Choose a file");
        list.setAccessibleText(name);
        browse.setAccessibleText(name + ", from disk");
        list.onPicked(items -> form.change(now -> write.apply(now, items)));
        Runnable refresh = () -> {
            List<Item<?>> chosen = read.apply(state());
            list.follow(
                    Stream.concat(
                                    DeviceSuggestions.networks(model.services
                                                    .project()
                                                    .now()
                                                    .items())
                                            .stream()
                                            .map(List::<Item<?>>of),
                                    Stream.of(chosen))
                            .filter(items -> !items.isEmpty())
                            .distinct()
                            .toList(),
                    chosen.isEmpty() ? null : chosen);
        };
        form.watch(read).subscribe(now -> refresh.run());
        model.onDispose(model.services.project().contents().subscribe((before, now) -> refresh.run()));
        return new HBox(4, Controls.stretched(list), browse);
    }

    private Node band() {
        Button reset = Controls.dropButton(
                form.id("band-clear"),
                "Choose the band automatically",
                () -> form.change(now -> now.without(StoredDevice.FROM).without(StoredDevice.TO)));
        HBox ends = Controls.row(
                Controls.stretched(form.control(DeviceModel.FROM)),
                Controls.label("to"),
                Controls.stretched(form.control(DeviceModel.TO)),
                reset);
        ends.setSpacing(4);
        return new VBox(
                2,
                Controls.titled("Extrapolate from the band", ends),
                Controls.hint("Or drag over the gains, or drag an end of the band."));
    }

    private Node branches() {
        ChoiceList<Branch> list = new ChoiceList<>(form.id(StoredDevice.BRANCH), List.of(), Branch::title);
        list.onPicked(branch -> model.choose(StoredDevice.BRANCH, branch.id()));
        model.figures.value().subscribe(found -> {
            if (found.orElse(null) instanceof PassiveFigures passive) {
                list.follow(passive.study().elements(0).branches(), passive.branch());
            }
        });
        return Controls.labelled("Branch", list);
    }

    private Node axes() {
        ChoiceList<String> list = new ChoiceList<>(form.id(StoredDevice.AXIS), List.of(), name -> name);
        list.onPicked(name -> model.choose(StoredDevice.AXIS, name));
        model.shown
                .value()
                .subscribe(shown -> shown.ifPresent(now -> list.follow(
                        now.figures().data().biases().axes().stream()
                                .map(BiasAxis::name)
                                .toList(),
                        now.axis().name())));
        return Controls.shownWhile(
                model.data.value().map(data -> data.map(DeviceData::size).orElse(0) > 1),
                Controls.labelled("Plot over", list));
    }

    private void exportLimits() {
        if (model.figures.get().orElse(null) instanceof TransistorFigures transistor) {
            model.export(
                    "Export fT and fmax of each sweep",
                    Dialogs.Kind.TABLE,
                    "over-bias.csv",
                    transistor.limits()::toCsv);
        }
    }

    /** The reader's note tells of other traces. */
    private static boolean hasTraces(PageState state) {
        return !DeviceModel.TRACE.in(state).isEmpty()
                || DeviceModel.files(state).stream()
                        .limit(1)
                        .flatMap(file -> DeviceSuggestions.data(file).notes().stream())
                        .anyMatch(note -> note.contains("#trace="));
    }
}

package org.wafercal.ui.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.util.Subscription;
import org.wafercal.chart.SParameter;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.report.StoredPages;
import org.wafercal.report.campaign.Campaign;
import org.wafercal.report.campaign.CampaignDevice;
import org.wafercal.report.campaign.CampaignTable;
import org.wafercal.report.campaign.DeviceResult;
import org.wafercal.report.campaign.SpotValue;
import org.wafercal.report.campaign.StoredCampaign;
import org.wafercal.report.checks.StoredChecks;
import org.wafercal.report.device.StoredDevice;
import org.wafercal.ui.calibration.KeptPages;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;
import org.wafercal.ui.project.SnapshotFormat;
import org.wafercal.workflow.BatchCorrection;

/** The campaign of the files that the page has corrected. It lies in the page's form, and so is saved with it. */
final class CampaignModel {
    static final Field<SParameter> PARAMETER = Field.choice("parameter", "Parameter", SParameter.S21, SParameter::name);
    static final Field<SpotValue.Format> FORMAT =
            Field.choice("format", "Format", SpotValue.Format.DB, format -> format.id);
    static final Field<String> FREQUENCY = Field.text("frequency", "Frequency").prompt("10 GHz");
    static final Field<String> LOWER = Field.text("lower", "Lower limit").prompt("Lower limit");
    static final Field<String> UPPER = Field.text("upper", "Upper limit").prompt("Upper limit");

    final Form form;
    final ObjectProperty<Optional<Campaign>> campaign = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty problem = new SimpleStringProperty("");

    private final Services services;
    private final Background.Latest work;

    /** So that another limit, or one more file, parses nothing again. */
    private Map<EmbeddedFile, CampaignDevice> parsed = Map.of();

    /** So that a Device page is worked out again only when one has changed. */
    private Map<List<Object>, List<DeviceResult>> results = Map.of();

    private List<Project.NamedPage> devicePages = List.of();
    private final Subscription toProject;

    CampaignModel(Form form) {
        this.form = form;
        services = form.services();
        work = services.background().latest();
        form.watch(now -> now.only(key -> key.startsWith(StoredCampaign.PREFIX)))
                .subscribe(now -> compute());
        toProject = services.project().contents().subscribe((before, now) -> refresh());
    }

    /** Takes in any change to the project's Device pages. An open one tells nobody of its changes. */
    void refresh() {
        if (!devicePages().equals(devicePages)) {
            compute();
        }
    }

    private List<Project.NamedPage> devicePages() {
        return Stream.concat(services.project().now().comparisons().stream(), services.project().openPages().stream())
                .filter(page -> page.state().kind().equals(StoredDevice.KIND))
                .toList();
    }

    /** Lists these files, each in place of an earlier one of its name. */
    void take(List<BatchCorrection.Outcome> outcomes) {
        List<BatchCorrection.Outcome> settled = outcomes.stream()
                .filter(outcome -> outcome.status() != BatchCorrection.Status.WAITING)
                .toList();
        // A file that failed before is listed under its raw name, which its result need not have.
        Set<String> earlier = settled.stream()
                .map(outcome -> StoredCampaign.DEVICE + outcome.raw().getFileName())
                .collect(Collectors.toSet());
        Map<String, EmbeddedFile> files = new LinkedHashMap<>();
        Map<String, String> entries = StoredCampaign.entries(settled, (key, path) -> files.put(key, justWritten(path)));
        form.change(now -> {
            PageState rest = now.only(key -> !entries.containsKey(key) && !earlier.contains(key))
                    .with(entries);
            files.putAll(rest.files());
            return new PageState(rest.kind(), rest.values(), rest.items(), files);
        });
    }

    /** The values and their limits stay for the next devices. */
    void clearDevices() {
        form.change(now ->
                now.only(key -> !key.startsWith(StoredCampaign.DEVICE) && !key.startsWith(StoredCampaign.LEFT_OUT)));
    }

    /** Adds the value that is typed in, or gives new limits to one that is listed. */
    void addValue() {
        Attempt<List<SpotValue>> changed = Attempt.of(() -> {
            FrequencyGrid grid =
                    Campaign.sweep(form.get(BatchModel.CALIBRATION).value().calibration());
            SpotValue typed = SpotValue.of(
                    form.get(PARAMETER), form.get(FORMAT), form.get(FREQUENCY), form.get(LOWER), form.get(UPPER));
            String title = typed.on(grid).title();
            List<SpotValue> spots = new ArrayList<>(spots(form.state()));
            spots.removeIf(
                    other -> Attempt.of(() -> other.on(grid).title()).value().equals(Optional.of(title)));
            spots.add(typed);
            return spots;
        });
        problem.set(changed.problem());
        changed.value().ifPresent(this::setSpots);
    }

    void removeValue(SpotValue spot) {
        setSpots(spots(form.state()).stream()
                .filter(other -> !other.equals(spot))
                .toList());
    }

    /** None if they cannot be read, which {@link #problem} then says. */
    static List<SpotValue> spots(PageState state) {
        return Attempt.of(() -> StoredCampaign.spots(state.values())).value().orElse(List.of());
    }

    /** Leaves these devices out, or takes them in again if all of them are out. */
    void toggle(List<Campaign.Row> rows) {
        Map<String, String> marks = rows.stream()
                .collect(Collectors.toMap(
                        row -> StoredCampaign.LEFT_OUT + row.device().key(), row -> "", (one, same) -> one));
        boolean allOut = rows.stream().allMatch(row -> row.verdict().isEmpty());
        form.change(now -> allOut ? now.only(key -> !marks.containsKey(key)) : now.with(marks));
    }

    void export(Campaign shown) {
        PageState entries = form.state();
        Supplier<List<Path>> inputs = () -> BatchCorrection.list(BatchModel.SOURCES.in(entries));
        services.export(
                "Export the campaign",
                Dialogs.Kind.TABLE,
                "campaign.csv",
                () -> CampaignTable.toCsv(shown),
                inputs,
                () -> {});
    }

    void keep(Supplier<PageState> page) {
        String suggested = form.state()
                .value(
                        StoredCampaign.TITLE,
                        "Campaign with " + form.get(BatchModel.CALIBRATION).name());
        KeptPages.ask(services, "Name of the campaign", suggested, name -> {
            // The tree marks a kept page by this, without reading its files.
            String results = campaign.get()
                    .map(made -> made.verdict() + ": " + made.tally())
                    .orElse("");
            form.change(now -> now.with(StoredCampaign.TITLE, name).with(StoredChecks.RESULTS, results));
            return page.get();
        });
    }

    void dispose() {
        toProject.unsubscribe();
        work.drop();
    }

    /** A file that is corrected again has the same path, and must not pass for the one that was read before. */
    private static EmbeddedFile justWritten(Path path) {
        return EmbeddedFile.of(String.valueOf(path.getFileName()), new Object(), unique -> InputFiles.read(path));
    }

    private void setSpots(List<SpotValue> spots) {
        form.change(now -> now.with(StoredCampaign.VALUES, StoredCampaign.text(spots)));
    }

    private void compute() {
        PageState state = form.state();
        CalibrationFile calibration =
                BatchModel.CALIBRATION.find(state).map(Item::value).orElse(null);
        problem.set("");
        if (calibration == null
                || PageState.under(StoredCampaign.DEVICE, state.values()).isEmpty()) {
            work.drop();
            parsed = Map.of();
            campaign.set(Optional.empty());
            return;
        }
        Map<EmbeddedFile, CampaignDevice> known = parsed;
        Map<EmbeddedFile, CampaignDevice> used = new ConcurrentHashMap<>();
        devicePages = devicePages();
        Project.Contents pages = Project.Contents.EMPTY.withComparisons(devicePages.stream());
        Map<List<Object>, List<DeviceResult>> knownResults = results;
        Map<List<Object>, List<DeviceResult>> usedResults = new ConcurrentHashMap<>();
        Callable<Campaign> build = () -> {
            List<DeviceResult> ofPages = usedResults.computeIfAbsent(
                    List.of(pages, calibration.sha256()),
                    key -> Optional.ofNullable(knownResults.get(key))
                            .orElseGet(() -> new StoredPages(
                                            SnapshotFormat.toFile(pages).comparisons())
                                    .deviceResults(calibration)));
            state.files().values().parallelStream()
                    .forEach(file -> used.put(
                            file, Optional.ofNullable(known.get(file)).orElseGet(() -> read(file, calibration))));
            return StoredCampaign.of(
                    calibration, state.values(), ofPages, key -> state.file(key).map(used::get));
        };
        Consumer<Campaign> done = made -> {
            parsed = used;
            results = usedResults;
            campaign.set(Optional.of(made));
        };
        work.run("Reading the campaign", build, done, reason -> {
            campaign.set(Optional.empty());
            problem.set(reason);
        });
    }

    private static CampaignDevice read(EmbeddedFile file, CalibrationFile calibration) {
        Attempt<byte[]> content = Attempt.of(file::bytes);
        return content.value()
                .map(bytes -> CampaignDevice.of(file.name(), bytes, calibration))
                .orElseGet(() -> CampaignDevice.missing(file.name(), content.problem()));
    }
}

package org.wafercal.ui;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.wafercal.ui.batch.BatchPage;
import org.wafercal.ui.calibration.CalibrationPage;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.comparison.ComparisonPage;
import org.wafercal.ui.device.DevicePage;
import org.wafercal.ui.impedance.CapacitancePage;
import org.wafercal.ui.impedance.ZrefPage;
import org.wafercal.ui.kit.DesignPage;
import org.wafercal.ui.kit.KitEditorPage;
import org.wafercal.ui.kit.TrialPage;
import org.wafercal.ui.line.LinePage;
import org.wafercal.ui.project.NotesPage;
import org.wafercal.ui.sample.GuidePage;
import org.wafercal.ui.substrate.SubstratePage;
import org.wafercal.ui.training.ExercisePage;
import org.wafercal.ui.training.LessonsPage;
import org.wafercal.ui.training.ProbeStationPage;
import org.wafercal.ui.training.ResultsPage;
import org.wafercal.ui.uncertainty.UncertaintyPage;
import org.wafercal.ui.wizard.WizardView;

/** Every kind of page. A new page takes one line in the constructor. */
final class Pages {
    final Map<String, Page.Loader> loaders = new HashMap<>();

    /** The titles in the Tools menu by the kind of page, which each opens from an empty state. */
    final Map<String, String> tools = new LinkedHashMap<>();

    /** The same for the Learn menu. */
    final Map<String, String> training = new LinkedHashMap<>();

    Pages() {
        // Its opening starts in the background.
        loaders.put(WizardView.KIND, WizardView::load);
        page(CalibrationPage.KIND, CalibrationPage::new);
        page(MeasurementPage.KIND, MeasurementPage::new);
        page(SweepsPage.KIND, SweepsPage::new);
        page(GuidePage.KIND, GuidePage::new);
        page(NotesPage.KIND, (state, services) -> new NotesPage(services));
        page(TrialPage.KIND, TrialPage::new);

        learn(LessonsPage.KIND, "Lessons", LessonsPage::new);
        learn(ProbeStationPage.KIND, "Virtual probe station", (state, services) -> new ProbeStationPage(services));
        learn(ExercisePage.KIND, "Find the fault", ExercisePage::new);
        learn(ResultsPage.KIND, "Exercise results", (state, services) -> new ResultsPage(services));

        // The Tools menu, in this order.
        tool(ZrefPage.KIND, "Characterise an attenuator (Zref)", ZrefPage::new);
        tool(CapacitancePage.KIND, "Find the lines' capacitance", CapacitancePage::new);
        tool(LinePage.KIND, "Find the lines' impedance on a lossy substrate", LinePage::new);
        tool(ComparisonPage.KIND, "Compare calibrations", ComparisonPage::new);
        tool(SubstratePage.KIND, "Compensate for another substrate", SubstratePage::new);
        tool(BatchPage.KIND, "Correct many files, or watch a folder", Pages::batch);
        tool(DevicePage.KIND, "Analyse a device: pads, fT and fmax, L and Q", DevicePage::new);
        tool(UncertaintyPage.KIND, "Uncertainty", UncertaintyPage::new);
        tool(DesignPage.KIND, "Design a kit", DesignPage::new);
        tool(KitEditorPage.KIND, "New kit", KitEditorPage::new);
    }

    /** Registers a page with an item in the Tools menu. */
    private void tool(String kind, String title, Page.Factory factory) {
        page(kind, factory);
        tools.put(kind, title);
    }

    private void learn(String kind, String title, Page.Factory factory) {
        page(kind, factory);
        training.put(kind, title);
    }

    /** Registers a page that other pages or the tree open. */
    private void page(String kind, Page.Factory factory) {
        loaders.put(kind, new Page.Direct(factory));
    }

    private static BatchPage batch(PageState state, Services services) {
        Consumer<Item<?>> plot =
                item -> MeasurementPage.showing(services.project().add(item)).ifPresent(services.project()::open);
        return new BatchPage(
                state,
                services,
                file -> services.run(
                        "Opening " + file.getFileName(), () -> ItemType.readSParameters(file), plot::accept));
    }
}

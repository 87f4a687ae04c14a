package org.wafercal.ui.line;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import javafx.scene.control.Tab;
import org.wafercal.analysis.Ohms;
import org.wafercal.analysis.line.LineParameters;
import org.wafercal.analysis.line.LineValue;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.chart.Trace;
import org.wafercal.io.CalibrationFile;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.ui.analysis.ResultText;
import org.wafercal.ui.analysis.ResultsPane;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.impedance.KitPage;
import org.wafercal.ui.line.LineModel.Found;
import org.wafercal.ui.plot.Plot;
import org.wafercal.ui.plot.PlotGrid;
import org.wafercal.ui.plot.SweepPlot;
import org.wafercal.workflow.line.LineStudy;

/** Finds the lines' Zc by comparing two calibrations, and stores it in the kit. */
public final class LinePage extends KitPage<LineModel> {
    public static final String KIND = "line";

    private static final String PURPOSE =
            "On a lossy substrate such as silicon, no constant capacitance gives the lines' Zc. A calibration at the probe tips measures it behind the pads, and with it TRL gives results in ohms.";

    private final ResultsPane results = new ResultsPane(form);

    /** Each draws one plot. */
    private final List<Consumer<LineStudy>> drawings = new ArrayList<>();

    public LinePage(PageState state, Services services) {
        super(new LineModel(state, services), "Line impedance");
        setInputs(
                Controls.heading("The lines' impedance", "line"),
                form.titled(LineModel.TIPS),
                form.titled(LineModel.LINES),
                Controls.heading("Store it in"),
                form.titled(KIT));
        addKitActions(
                model.found,
                Found::kit,
                found -> found.study().findings(),
                found -> Optional.empty(),
                Method.MULTILINE_TRL);
        addExport(
                "the lines' impedance",
                "line.csv",
                model.found,
                found -> found.study().toCsv());
        results.setTabs(
                tab(
                        "impedance",
                        "Zc",
                        1,
                        impedance(LineValue.ZC_RE, "Re Zc (Ω)", Complex::re),
                        impedance(LineValue.ZC_IM, "Im Zc (Ω)", Complex::im)),
                tab(
                        "per-length",
                        "R, L, G, C",
                        2,
                        perLength(LineValue.RESISTANCE, "R", "Ω/cm", 1e-2),
                        perLength(LineValue.INDUCTANCE, "L", "nH/cm", 1e7),
                        perLength(LineValue.CONDUCTANCE, "G", "mS/cm", 10),
                        perLength(LineValue.CAPACITANCE, "C", "pF/cm", 1e10)),
                tab(
                        "pad",
                        "Pad",
                        2,
                        pad(
                                "pad-c",
                                "Shunt C",
                                "fF",
                                line -> line.padAdmittance().im() / line.omega() * 1e15),
                        pad(
                                "pad-g",
                                "Shunt G",
                                "mS",
                                line -> line.padAdmittance().re() * 1e3),
                        pad(
                                "pad-l",
                                "Series L",
                                "pH",
                                line -> line.padImpedance().im() / line.omega() * 1e12),
                        pad(
                                "pad-r",
                                "Series R",
                                "Ω",
                                line -> line.padImpedance().re())));
        setResults(model.found, PURPOSE, results);
        model.found.value().subscribe(found -> found.ifPresent(this::show));
    }

    /** The page for these two calibrations. */
    public static PageState of(Item<CalibrationFile> tips, Item<CalibrationFile> lines) {
        return PageState.of(KIND).with(LineModel.TIPS.key(), tips).with(LineModel.LINES.key(), lines);
    }

    private void show(Found found) {
        LineStudy study = found.study();
        String at = " at " + Quantity.FREQUENCY.format(study.grid().hertz(study.top()));
        results.showHeadline(
                found.lines(),
                "Compared with " + found.tips() + ". Plane: " + study.plane().describe() + ".",
                study.isSimulated());
        LineParameters line = study.at(study.top());
        results.addFigure("zc", Ohms.format(line.impedance()), "Zc" + at);
        results.addFigure("second", Ohms.format(line.secondForm()), "By the second form");
        results.addFigure(
                "asymmetry",
                ResultText.format("%.2f %%", 100 * line.asymmetryLimit().abs()),
                "Most that an asymmetric pad adds");
        drawings.forEach(drawing -> drawing.accept(study));
        results.showFindings(ResultsPane.caveats(
                study.findings(),
                study.grid(),
                i -> Findings.faultAt(study.findings(), study.grid().hertz(i))));
    }

    private Tab tab(String key, String title, int columns, Plot... plots) {
        return Controls.tab(form.id(key), title, PlotGrid.linked(columns, plots));
    }

    private Plot impedance(LineValue value, String axis, ToDoubleFunction<Complex> part) {
        return plot(
                value.column(),
                axis,
                true,
                study -> List.of(
                        uncertain(study, "Zc", value, 1),
                        new Trace(
                                        "Second form",
                                        1,
                                        i -> part.applyAsDouble(study.at(i).secondForm()))
                                .styled(Trace.Style.DASHED)));
    }

    private Plot perLength(LineValue value, String name, String unit, double scale) {
        return plot(
                value.column(), name + " (" + unit + ")", true, study -> List.of(uncertain(study, name, value, scale)));
    }

    private Plot pad(String key, String name, String unit, ToDoubleFunction<LineParameters> value) {
        return plot(
                key,
                name + " (" + unit + ")",
                false,
                study -> List.of(new Trace(name, 0, i -> value.applyAsDouble(study.at(i)))));
    }

    private Plot plot(String key, String axis, boolean hasBand, Function<LineStudy, List<Trace>> traces) {
        SweepPlot plot = results.plot(key, axis, 0.01);
        drawings.add(study -> {
            plot.setNote(hasBand && study.hasUncertainty() ? "Band: ±2u" : "");
            plot.show(study.grid(), traces.apply(study), study::isFlagged);
        });
        return plot;
    }

    private static Trace uncertain(LineStudy study, String name, LineValue value, double scale) {
        DoubleFunction<IntToDoubleFunction> edge =
                k -> i -> scale * (value.of(study.at(i)) + k * study.uncertainty(value, i));
        Trace trace = new Trace(name, 0, i -> scale * value.of(study.at(i)));
        return study.hasUncertainty() ? trace.withBand(edge.apply(-2), edge.apply(2)) : trace;
    }
}

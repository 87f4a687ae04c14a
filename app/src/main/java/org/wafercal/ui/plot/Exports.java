package org.wafercal.ui.plot;

import io.fair_acc.chartfx.utils.WriteFxImage;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.MenuItem;
import javafx.scene.image.Image;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.GridPane;
import org.wafercal.chart.FigureView;
import org.wafercal.chart.export.DataTable;
import org.wafercal.chart.export.ExportSheet;
import org.wafercal.chart.export.SvgPainter;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Services;

/** Copies and saves what some plots show. Files are made and written in the background, from the plots as they were when the user asked. */
record Exports(Node owner, List<Plot> plots, ViewState view) {
    /** Pixels of a picture for each pixel of its sheet, so that it is sharp in print. */
    private static final int PICTURE_SCALE = 2;

    static Exports of(Plot plot) {
        return new Exports(plot, List.of(plot), plot.view);
    }

    List<MenuItem> menu() {
        return List.of(
                Controls.menuItem("Copy the picture", "Shortcut+C", () -> Controls.copy(DataFormat.IMAGE, picture())),
                Controls.menuItem("Copy the data", "Shortcut+Shift+C", this::copyData),
                Controls.menuItem("Export as PNG…", this::savePng),
                Controls.menuItem("Export as SVG…", this::saveSvg),
                Controls.menuItem("Export as CSV…", this::saveCsv));
    }

    void copyData() {
        Consumer<String> done = text -> Controls.copy(DataFormat.PLAIN_TEXT, text);
        Services.of(owner).run("Copying the data", text('\t')::get, done);
    }

    private void savePng() {
        Image picture = picture();
        save(Dialogs.Kind.PNG, "png", () -> png(picture));
    }

    private void saveSvg() {
        ExportSheet sheet = sheet();
        save(Dialogs.Kind.SVG, "svg", () -> SvgPainter.draw(sheet).getBytes(StandardCharsets.UTF_8));
    }

    private void saveCsv() {
        Supplier<String> text = text(',');
        save(Dialogs.Kind.TABLE, "csv", () -> text.get().getBytes(StandardCharsets.UTF_8));
    }

    private void save(Dialogs.Kind kind, String extension, Supplier<byte[]> content) {
        String name = (isSimulated() ? "simulated-plot." : "plot.") + extension;
        Services.of(owner).export("Export the plot", kind, name, content);
    }

    private Supplier<String> text(char delimiter) {
        List<String> notes = Stream.concat(view.remarks.stream(), view.caveats.get().lines().stream())
                .toList();
        List<FigureView> snapshots = plots.stream().map(Plot::capture).toList();
        boolean simulated = isSimulated();
        return () -> new DataTable(snapshots).toText(delimiter, simulated, notes);
    }

    private ExportSheet sheet() {
        return new ExportSheet(
                plots.stream().map(this::place).toList(), isSimulated(), view.remarks, view.caveats.get());
    }

    /** Several plots stand as they do in their grid of two rows. */
    private ExportSheet.Part place(Plot plot) {
        if (plots.size() == 1) {
            return new ExportSheet.Part(plot.capture(), 0, 0, 1, 1);
        }
        double columns =
                1 + plots.stream().mapToInt(GridPane::getColumnIndex).max().orElseThrow();
        return new ExportSheet.Part(
                plot.capture(),
                GridPane.getColumnIndex(plot) / columns,
                GridPane.getRowIndex(plot) / 2.0,
                1 / columns,
                Objects.requireNonNullElse(GridPane.getRowSpan(plot), 1) / 2.0);
    }

    private Image picture() {
        ExportSheet sheet = sheet();
        Canvas canvas = new Canvas(PICTURE_SCALE * sheet.width(), PICTURE_SCALE * sheet.height());
        canvas.getGraphicsContext2D().scale(PICTURE_SCALE, PICTURE_SCALE);
        sheet.paint(new CanvasPainter(canvas.getGraphicsContext2D(), 1.0 / PICTURE_SCALE));
        return canvas.snapshot(null, null);
    }

    private boolean isSimulated() {
        return view.simulated || showsBadge(page());
    }

    /** The content of the outermost tab, or of the window if the plot is in none. */
    private Node page() {
        List<Node> outward = Controls.outward(owner).toList();
        return outward.stream()
                .filter(node -> node.getStyleClass().contains("tab-content-area"))
                .reduce((inner, outer) -> outer)
                .orElse(outward.get(outward.size() - 1));
    }

    private static boolean showsBadge(Node node) {
        return node.isVisible()
                && (node.getStyleClass().contains("simulated")
                        || (node instanceof Parent parent
                                && parent.getChildrenUnmodifiable().stream().anyMatch(Exports::showsBadge)));
    }

    private static byte[] png(Image picture) {
        ByteBuffer encoded = WriteFxImage.encode(picture, null, false, Deflater.DEFAULT_COMPRESSION, null);
        byte[] bytes = new byte[encoded.remaining()];
        encoded.get(bytes);
        return bytes;
    }
}

package org.wafercal.ui.plot;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.MenuItem;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.GridPane;
import javax.imageio.ImageIO;
import org.wafercal.io.OutputFiles;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Services;

/** Copies and saves what some plots show. Files are made and written in the background, from the plots as they were when the user asked. */
record Exports(Node owner, List<Plot> plots, List<String> notes) {
    /** Pixels of a picture for each pixel of its sheet, so that it is sharp in print. */
    private static final int PICTURE_SCALE = 2;

    static Exports of(Plot plot) {
        return new Exports(plot, List.of(plot), plot.remarks());
    }

    List<MenuItem> menu() {
        return List.of(
                PlotCommands.item("Copy the picture", "Shortcut+C", () -> copy(DataFormat.IMAGE, picture())),
                PlotCommands.item("Copy the data", "Shortcut+Shift+C", this::copyData),
                Controls.menuItem("Export as PNG…", this::savePng),
                Controls.menuItem("Export as SVG…", this::saveSvg),
                Controls.menuItem("Export as CSV…", this::saveCsv));
    }

    void copyData() {
        Services services = Services.of(owner);
        services.background()
                .run(
                        "Copying the data",
                        text('\t')::get,
                        text -> copy(DataFormat.PLAIN_TEXT, text),
                        services.dialogs()::error);
    }

    private void savePng() {
        Image picture = picture();
        save(Dialogs.Kind.PNG, "png", () -> png(picture));
    }

    private void saveSvg() {
        Sheet sheet = sheet();
        save(Dialogs.Kind.SVG, "svg", () -> SvgPainter.draw(sheet).getBytes(StandardCharsets.UTF_8));
    }

    private void saveCsv() {
        Supplier<String> text = text(',');
        save(Dialogs.Kind.TABLE, "csv", () -> text.get().getBytes(StandardCharsets.UTF_8));
    }

    private void save(Dialogs.Kind kind, String extension, Supplier<byte[]> content) {
        Services.of(owner)
                .save(
                        "Export the plot",
                        kind,
                        (isSimulated() ? "simulated-plot." : "plot.") + extension,
                        target -> OutputFiles.write(target, content.get(), List.of()),
                        target -> {});
    }

    private Supplier<String> text(char delimiter) {
        List<Snapshot> snapshots = plots.stream().map(Plot::capture).toList();
        boolean simulated = isSimulated();
        return () -> new DataTable(snapshots).toText(delimiter, simulated, notes);
    }

    private Sheet sheet() {
        return new Sheet(
                plots.stream()
                        .map(plot -> new Sheet.Part(plot.capture(), place(plot)))
                        .toList(),
                isSimulated(),
                notes);
    }

    /** Several plots stand as they do in their grid of two rows. */
    private Rectangle2D place(Plot plot) {
        if (plots.size() == 1) {
            return new Rectangle2D(0, 0, 1, 1);
        }
        double columns =
                1 + plots.stream().mapToInt(GridPane::getColumnIndex).max().orElseThrow();
        return new Rectangle2D(
                GridPane.getColumnIndex(plot) / columns,
                GridPane.getRowIndex(plot) / 2.0,
                1 / columns,
                Objects.requireNonNullElse(GridPane.getRowSpan(plot), 1) / 2.0);
    }

    private Image picture() {
        Sheet sheet = sheet();
        Canvas canvas = new Canvas(PICTURE_SCALE * sheet.width(), PICTURE_SCALE * sheet.height());
        canvas.getGraphicsContext2D().scale(PICTURE_SCALE, PICTURE_SCALE);
        sheet.paint(new CanvasPainter(canvas.getGraphicsContext2D(), 1.0 / PICTURE_SCALE));
        return canvas.snapshot(null, null);
    }

    private boolean isSimulated() {
        return plots.stream().anyMatch(Plot::isSimulated) || showsBadge(page());
    }

    /** The content of the outermost tab, or of the window if the plot is in none. */
    private Node page() {
        List<Node> outward =
                Stream.iterate(owner, Objects::nonNull, Node::getParent).toList();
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

    private static void copy(DataFormat format, Object content) {
        Clipboard.getSystemClipboard().setContent(Map.of(format, content));
    }

    private static byte[] png(Image picture) {
        int width = (int) picture.getWidth();
        int height = (int) picture.getHeight();
        int[] pixels = new int[width * height];
        picture.getPixelReader().getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, width, height, pixels, 0, width);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }
}

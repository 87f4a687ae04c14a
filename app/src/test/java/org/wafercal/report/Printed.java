package org.wafercal.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;

/** What a PDF says. */
public final class Printed {
    private Printed() {}

    /** The text of all pages, with each run of white space as one blank. */
    public static String text(Path pdf) throws IOException {
        return String.join(" ", pages(pdf));
    }

    /** Fails if any character lies outside the margins, or is in a font that is not embedded. */
    static List<String> pages(Path pdf) throws IOException {
        PDFTextStripper stripper = new PDFTextStripper() {
            @Override
            protected void processTextPosition(TextPosition letter) {
                if (letter.getX() < PageFlow.LEFT - 8
                        || letter.getEndX() > PageFlow.LEFT + PageFlow.WIDTH + 8
                        || letter.getY() > PdfPage.HEIGHT - 30
                        || !letter.getFont().isEmbedded()) {
                    throw new AssertionError("\"" + letter + "\" is out of place on page " + getCurrentPageNo());
                }
                super.processTextPosition(letter);
            }
        };
        stripper.setPageEnd("\f");
        try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
            return Stream.of(stripper.getText(document).split("\f"))
                    .map(page -> page.replaceAll("\\s+", " "))
                    .toList();
        }
    }
}

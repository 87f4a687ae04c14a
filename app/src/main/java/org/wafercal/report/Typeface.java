package org.wafercal.report;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** The embedded font: Liberation Sans from PDFBox's own jar. A character that it lacks is printed as its code. */
final class Typeface implements Closeable {
    private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

    private final TrueTypeFont file;
    private final CmapLookup glyphs;
    private final PDType0Font font;
    private final Map<Integer, Double> widths = new HashMap<>();
    private final Set<String> spelled = new LinkedHashSet<>();

    Typeface(PDDocument document) throws IOException {
        try (InputStream in = Objects.requireNonNull(PDDocument.class.getResourceAsStream(FILE), FILE)) {
            file = new TTFParser().parse(new RandomAccessReadBuffer(in));
        }
        // Ligatures would hide "fi" from a search.
        file.setEnableGsub(false);
        glyphs = file.getUnicodeCmapLookup();
        font = PDType0Font.load(document, file, true);
    }

    PDType0Font font() {
        return font;
    }

    /** The codes, such as U+4E2D, that have stood in for characters so far. */
    List<String> spelled() {
        return List.copyOf(spelled);
    }

    /** One line, in characters that the font has. */
    String printable(String text) {
        return Normalizer.normalize(text.replaceAll("\\R|\t", " "), Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(point -> canPrint(point) ? Character.toString(point) : spell(point))
                .collect(Collectors.joining());
    }

    double width(String text, TextStyle type) {
        return type.size()
                * printable(text).codePoints().mapToDouble(this::advance).sum();
    }

    /** Keeps the text's own line breaks. A word that is too long for a line is broken, after a slash or the like if it has one. */
    List<String> wrap(String text, TextStyle type, double width) {
        List<String> lines = new ArrayList<>();
        for (String paragraph : text.split("\\R", -1)) {
            String rest = printable(paragraph).stripTrailing();
            do {
                int end = lineEnd(rest, width / type.size());
                lines.add(rest.substring(0, end).stripTrailing());
                rest = rest.substring(end).stripLeading();
            } while (!rest.isEmpty());
        }
        return lines;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** The font has no character beyond 16 bits, so each char is one glyph. */
    private int lineEnd(String text, double room) {
        int fits = 0;
        for (double used = 0;
                fits < text.length() && (fits == 0 || used + advance(text.charAt(fits)) <= room);
                fits++) {
            used += advance(text.charAt(fits));
        }
        if (fits == text.length()) {
            return fits;
        }
        int space = text.lastIndexOf(' ', fits);
        if (space > 0) {
            return space;
        }
        int most = fits;
        int joint = "/\\-_]"
                .chars()
                .map(mark -> text.lastIndexOf(mark, most - 1))
                .max()
                .orElse(0);
        return joint > fits / 4 ? joint + 1 : fits;
    }

    /** Nothing here lays out right-to-left scripts, which would come out reversed, or shows an invisible character. */
    private boolean canPrint(int point) {
        return glyphs.getGlyphId(point) != 0
                && !Character.isISOControl(point)
                && Character.getType(point) != Character.FORMAT
                && Character.getDirectionality(point) != Character.DIRECTIONALITY_RIGHT_TO_LEFT;
    }

    private String spell(int point) {
        if (Character.getType(point) == Character.SPACE_SEPARATOR) {
            return " ";
        }
        String code = "U+%04X".formatted(point);
        spelled.add(code);
        return "[" + code + "]";
    }

    /** In ems. */
    private double advance(int point) {
        return widths.computeIfAbsent(point, unknown -> {
            try {
                return file.getAdvanceWidth(glyphs.getGlyphId(point)) / (double) file.getUnitsPerEm();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}

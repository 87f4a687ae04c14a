package org.wafercal.ui.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.wafercal.chart.Caveats;
import org.wafercal.chart.FigureView;
import org.wafercal.chart.Trace;
import org.wafercal.chart.export.DataTable;
import org.wafercal.chart.export.ExportSheet;
import org.wafercal.chart.export.SvgPainter;
import org.wafercal.network.FrequencyGrid;

class ExportTest {
    private static final String AWKWARD = "=SUM(A1) <b>&\"50%\"";

    private final Locale locale = Locale.getDefault();

    @BeforeEach
    void useDecimalCommas() {
        Locale.setDefault(Locale.GERMANY);
    }

    @AfterEach
    void restoreTheLocale() {
        Locale.setDefault(locale);
    }

    @Test
    void csvKeepsTextAsTextAndLeavesUnmeasuredCellsEmpty() {
        FigureView plot = Samples.sweep(
                new Trace(AWKWARD, 0, i -> i == 1 ? Double.NEGATIVE_INFINITY : -1.0 / 3),
                new Trace("b", 1, i -> 0.5).on(FrequencyGrid.of(1.5e9, 2e9 + 1e-3)));
        assertThat(new DataTable(List.of(plot))
                        .toText(',', true, List.of("@note"))
                        .lines())
                .hasSize(43)
                .startsWith(
                        "\"frequency_hz\",\"'=SUM(A1) <b>&\"\"50%\"\" Loss (dB)\",\"b Loss (dB)\",\"flagged\",\"excluded\",\"simulated\",\"notes\"",
                        "1000000000,-0.3333333333333333,,1,0,1,\"'@note\"",
                        "1500000000,,0.5,1,0,1,\"\"",
                        "2000000000,NaN,0.5,0,0,1,\"\"");
    }

    @Test
    void svgIsWellFormedWithItsTextIntactAndItsPointsInPlace() throws Exception {
        Document svg = svg(
                Samples.sweep(new Trace(AWKWARD, 0, i -> i - 20).withBand(i -> Double.NEGATIVE_INFINITY, i -> i)),
                true);
        assertThat(svg.getDocumentElement().getTextContent())
                .contains(AWKWARD + "  −18 dB", "SIMULATED", "M1  3 GHz", "Frequency (GHz)", "flagged");
        assertThat(elements(svg, "image")).isEmpty();
        double height = Double.parseDouble(elements(svg, "rect").stream()
                .map(clip -> clip.getAttribute("height"))
                .toList()
                .get(1));
        assertThat(heights(svg)).hasSize(41);
        assertThat(heights(svg)[0]).isCloseTo(0.7 * height, within(0.01));
        assertThat(heights(svg)[40]).isCloseTo(0.3 * height, within(0.01));
    }

    @Test
    void thinningALongTraceKeepsItsSpikes() throws Exception {
        FrequencyGrid dense = FrequencyGrid.linear(1e9, 41e9, 100_001);
        Document svg =
                svg(Samples.sweep(new Trace("a", 0, i -> i == 33_333 ? 40 : i == 33_334 ? -40 : 0).on(dense)), false);
        double[] heights = heights(svg);
        assertThat(heights).hasSizeLessThan(30_000);
        assertThat(Arrays.stream(heights).min().orElseThrow()).isCloseTo(0.2 * heights[0], within(0.02));
        assertThat(Arrays.stream(heights).max().orElseThrow()).isCloseTo(1.8 * heights[0], within(0.02));
        assertThat(svg.getDocumentElement().getTextContent()).doesNotContain("SIMULATED");
    }

    private static double[] heights(Document svg) {
        Element line = elements(svg, "polyline").stream()
                .filter(each -> each.getAttribute("stroke").equals("#0072b2"))
                .findFirst()
                .orElseThrow();
        return Arrays.stream(line.getAttribute("points").split(" "))
                .mapToDouble(point -> Double.parseDouble(point.substring(point.indexOf(',') + 1)))
                .toArray();
    }

    private static List<Element> elements(Document svg, String name) {
        NodeList found = svg.getElementsByTagName(name);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
    }

    private static Document svg(FigureView plot, boolean simulated) throws Exception {
        String text = SvgPainter.draw(
                new ExportSheet(List.of(new ExportSheet.Part(plot, 0, 0, 1, 1)), simulated, List.of(), Caveats.NONE));
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }
}

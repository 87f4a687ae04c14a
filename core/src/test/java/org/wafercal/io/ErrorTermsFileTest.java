package org.wafercal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertRefused;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.io.archive.CalibrationArchive;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;

class ErrorTermsFileTest {
    private static final CalibrationFile SOLVED = CalibrationArchive.unpack(Samples.fixture("calibration-1-lar.wcal"));

    @Test
    void bothExportsAndAStoredOneReadBackExactly() {
        for (byte[] exported : List.of(
                Table.ERROR_TERMS.toCsv(SOLVED),
                ErrorTermsFile.of(SOLVED).toCiti(),
                Samples.fixture("error-terms-1.cti"))) {
            ErrorTermsFile back = ErrorTermsFile.parse(exported, "terms");
            assertThat(back.grid()).isEqualTo(SOLVED.calibration().grid());
            assertThat(back.terms())
                    .isEqualTo(SOLVED.calibration().points().stream()
                            .map(point -> point.terms().toTwelveTerms())
                            .toList());
            assertThat(back.simulated()).isTrue();
            assertThat(back.notes()).isEmpty();
        }
    }

    @Test
    void numberedArraysAreInTheAnalysersOrder() {
        ErrorTermsFile file = parse(numbered(12));
        assertThat(file.terms())
                .containsExactly(new TwelveTerms(direction(1, 2, 3, 5, 6, 4), direction(7, 8, 9, 11, 12, 10)));
        assertThat(file.simulated()).isFalse();
        assertThat(file.notes()).singleElement().asString().contains("HP 8753");
    }

    @Test
    void readsTermsInWordsAndSaysWhatIsMissing() {
        String header = Stream.of("forward", "reverse")
                .flatMap(way -> Stream.of(
                                "directivity",
                                "source match",
                                "reflection tracking",
                                "load match",
                                "transmission tracking")
                        .map(term -> "%1$s %2$s (re);%1$s %2$s (im)".formatted(way, term)))
                .collect(Collectors.joining(";", "Frequency (GHz);", "\n"));
        String row = IntStream.rangeClosed(1, 10).mapToObj(n -> ";" + n + ";0").collect(Collectors.joining());
        ErrorTermsFile file = parse(header + "1" + ";NaN".repeat(20) + "\n2" + row);
        assertThat(file.grid()).isEqualTo(FrequencyGrid.of(2e9));
        assertThat(file.terms())
                .containsExactly(new TwelveTerms(direction(1, 2, 3, 4, 5, 0), direction(6, 7, 8, 9, 10, 0)));
        assertThat(String.join(" ", file.notes())).contains("NaN", "EXF", "EXR");
    }

    @Test
    void refusesAnIncompleteSet() {
        assertRefused(() -> parse(numbered(3)), "terms: ", "EXF", "all twelve");
        assertRefused(() -> parse(Samples.KEYSIGHT), "EDF");
    }

    static String numbered(int arrays) {
        return "CITIFILE A.01.00\nNAME CAL_SET\nVAR FREQ MAG 1\n"
                + IntStream.rangeClosed(1, arrays)
                        .mapToObj(n -> "DATA E[" + n + "] RI\n")
                        .collect(Collectors.joining())
                + "VAR_LIST_BEGIN\n1e9\nVAR_LIST_END\n"
                + IntStream.rangeClosed(1, arrays)
                        .mapToObj(n -> "BEGIN\n" + n + ",0\nEND\n")
                        .collect(Collectors.joining());
    }

    private static TwelveTerms.Direction direction(int ed, int es, int er, int el, int et, int ex) {
        return new TwelveTerms.Direction(
                new PortTerms(Complex.real(ed), Complex.real(es), Complex.real(er)),
                Complex.real(el),
                Complex.real(et),
                Complex.real(ex));
    }

    private static ErrorTermsFile parse(String text) {
        return ErrorTermsFile.parse(text.getBytes(StandardCharsets.UTF_8), "terms");
    }
}

package org.wafercal.io;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.wafercal.InputException;
import org.wafercal.io.text.Lines;
import org.wafercal.io.text.Text;

/** The formats of S-parameter files, which are told apart by their content. */
enum NetworkFormat {
    TOUCHSTONE,
    CITI,
    MDIF,
    CSV,
    MULTICAL;

    /** Analysers write some tens of lines of settings above a table. */
    static final int TITLE_LINES = 1000;

    private static final Pattern OPTION_LINE = Pattern.compile(
            "(?i)#(?=.*\\b([KMGT]?HZ|RI|MA|DB)\\b)(\\s*+([KMGT]?HZ|RI|MA|DB|[SYZHG]|R\\s*+[\\d.,E+]++)\\b){1,4}\\s*|\\[\\s*version.*");

    /** The format that the lines ahead show, if any. */
    static Optional<NetworkFormat> of(Lines file) {
        Lines lines = file.ahead();
        boolean inBlock = false;
        for (int seen = 0; seen < TITLE_LINES && lines.next(); ) {
            if (lines.startsWith('!')) {
                continue;
            }
            String code = lines.code().toUpperCase(Locale.ROOT);
            if (seen++ == 0 && MultiCalReader.isRow(lines)) {
                return Optional.of(MULTICAL);
            } else if (code.startsWith("CITIFILE")) {
                return Optional.of(CITI);
            } else if (code.matches("BEGIN\\h+ACDATA") || (inBlock && lines.startsWith('%'))) {
                return Optional.of(MDIF);
            } else if (OPTION_LINE.matcher(code).matches()) {
                return Optional.of(TOUCHSTONE);
            } else if (!lines.startsLikeNumber()
                    && CsvHeader.of(lines, List.of()).isPresent()) {
                return Optional.of(CSV);
            }
            inBlock |= code.startsWith("BEGIN");
        }
        return Optional.empty();
    }

    /** A file that shows no format goes to the reader that its name suggests, which can say what it lacks. */
    static TouchstoneFile read(byte[] content, PortChoice choice) {
        Lines lines = Lines.of(content);
        String name = choice.file().toLowerCase(Locale.ROOT);
        NetworkFormat suggested = name.endsWith(".csv") ? CSV : name.endsWith(".mdf") ? MDIF : TOUCHSTONE;
        return switch (of(lines).orElse(suggested)) {
            case TOUCHSTONE -> new TouchstoneReader(lines, choice).read();
            case CITI -> new CitiReader(lines).read().toFile(choice, OptionalDouble.empty());
            case MDIF -> new MdifReader(lines).read(choice);
            case CSV -> csv(lines).read(false).toFile(choice, OptionalDouble.empty());
            case MULTICAL -> {
                if (!choice.picked().isEmpty()) {
                    throw new InputException(
                            "MultiCal's switch terms have no ports to pick. Give the file's plain name.");
                }
                yield MultiCalReader.read(lines);
            }
        };
    }

    /** Whether the start of a file promises S-parameters, and not error terms, a table of results or prose. */
    static boolean promisesNetwork(byte[] start) {
        Lines lines = Lines.of(start);
        try {
            return of(lines)
                    .filter(format -> format != CSV || csv(lines).holdsNetwork())
                    .filter(format -> format != CITI
                            || Pattern.compile("(?im)^\\h*DATA\\h+S[\\[\\d]")
                                    .matcher(Text.decode(start))
                                    .find())
                    .isPresent();
        } catch (InputException unreadableHeader) {
            return false;
        }
    }

    private static CsvReader csv(Lines lines) {
        return new CsvReader(lines, name -> Traces.isParameter(name) || name.startsWith(Traces.REFERENCE));
    }
}

package org.wafercal.instrument.virtual;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wafercal.instrument.link.Scpi;

/** One command as the virtual analyser received it. Text and blocks alike hold one character to a byte. */
record Request(String header, List<String> arguments) {
    /** Above the longest sweep written as text. */
    private static final int MAX_MESSAGE = 8 << 20;

    private static final Pattern QUANTITY = Pattern.compile("(?i)(.*?)\\s*(?:([KMG]?)HZ|DBM)?");

    /** The commands up to the next line feed outside a block, with their headers in full. */
    static List<Request> read(InputStream in) throws IOException {
        List<Request> requests = new ArrayList<>();
        List<String> parts = new ArrayList<>();
        StringBuilder part = new StringBuilder();
        boolean block = false;
        char quote = 0;
        for (int size = 0; size < MAX_MESSAGE; size++) {
            char c = next(in);
            boolean endsCommand = c == '\n' || (quote == 0 && c == ';');
            boolean endsPart = quote == 0 && (parts.isEmpty() ? c <= ' ' && !part.isEmpty() : c == ',');
            if (endsCommand || endsPart) {
                if (!part.isEmpty() || endsPart) {
                    parts.add(block ? part.toString() : part.toString().strip());
                }
                part.setLength(0);
                block = false;
                if (endsCommand && !parts.isEmpty()) {
                    String header = inFull(parts.remove(0), requests);
                    requests.add(new Request(header, List.copyOf(parts)));
                    parts.clear();
                }
                if (c == '\n') {
                    return requests;
                }
            } else if (c == '#' && part.isEmpty() && !parts.isEmpty()) {
                part.append('#').append(payload(in, MAX_MESSAGE - size));
                size += part.length();
                block = true;
            } else if (c > ' ' || !(part.isEmpty() || block)) {
                part.append(c);
                if (c == quote) {
                    quote = 0;
                } else if (quote == 0 && (c == '\'' || c == '"')) {
                    quote = c;
                }
            }
        }
        throw new IOException("The message is too long");
    }

    Request expect(int count) {
        if (arguments.size() != count) {
            throw ScpiError.parameterCount();
        }
        return this;
    }

    /** A parameter without quotes, in upper case. */
    String word(int index) {
        return argument(index).toUpperCase(Locale.ROOT);
    }

    /** A parameter that must be in quotes. */
    String string(int index) {
        if (!Scpi.isQuoted(argument(index))) {
            throw ScpiError.dataType();
        }
        return Scpi.unquote(argument(index));
    }

    double number(int index, double least, double most) {
        Matcher parts = QUANTITY.matcher(word(index));
        double value = Scpi.number(parts.matches() ? parts.group(1) : "").orElseThrow(ScpiError::dataType);
        String prefix = parts.group(2);
        double scaled = prefix == null || prefix.isEmpty() ? value : value * Math.pow(1000, "KMG".indexOf(prefix) + 1);
        if (!(scaled >= least && scaled <= most)) {
            throw ScpiError.outOfRange();
        }
        return scaled;
    }

    /** The first parameter, within the range of the virtual analysers. */
    double hertz() {
        return number(0, 1e5, 1.1e12);
    }

    int integer(int index, int least, int most) {
        return (int) Math.round(number(index, least, most));
    }

    boolean flag(int index) {
        return Set.of("ON", "1").contains(choice(index, "ON", "OFF", "1", "0"));
    }

    /** The short form of one of these mnemonics, whose short forms are in upper case. */
    String choice(int index, String... mnemonics) {
        String given = word(index);
        for (String mnemonic : mnemonics) {
            String brief = mnemonic.replaceAll("[a-z]", "");
            if (given.equals(brief) || given.equalsIgnoreCase(mnemonic)) {
                return brief;
            }
        }
        throw ScpiError.illegalValue("expected " + String.join(" or ", mnemonics));
    }

    String argument(int index) {
        if (index >= arguments.size()) {
            throw ScpiError.parameterCount();
        }
        return arguments.get(index);
    }

    /** After a semicolon, a header without a colon goes on from the branch of the one before. */
    private static String inFull(String header, List<Request> before) {
        if (header.startsWith(":") || header.startsWith("*")) {
            return header;
        }
        String previous = before.stream()
                .map(Request::header)
                .filter(earlier -> earlier.startsWith(":"))
                .reduce(":", (first, second) -> second);
        return previous.substring(0, previous.lastIndexOf(':') + 1) + header;
    }

    private static String payload(InputStream in, int room) throws IOException {
        int digits = Character.digit(next(in), 10);
        String length = new String(in.readNBytes(Math.max(digits, 0)), StandardCharsets.ISO_8859_1);
        if (!length.matches("\\d+") || Integer.parseInt(length) > room) {
            throw new IOException("The block has no usable length");
        }
        return new String(in.readNBytes(Integer.parseInt(length)), StandardCharsets.ISO_8859_1);
    }

    private static char next(InputStream in) throws IOException {
        int next = in.read();
        if (next < 0) {
            throw new EOFException();
        }
        return (char) next;
    }
}

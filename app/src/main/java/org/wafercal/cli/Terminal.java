package org.wafercal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.Map;

/** Writes to a terminal, and spells out the symbols that its character set lacks. */
final class Terminal extends Writer {
    private static final Map<Character, String> SPELLED = Map.ofEntries(
            Map.entry('Ω', "ohm"),
            Map.entry('µ', "u"),
            Map.entry('ε', "eps"),
            Map.entry('γ', "gamma"),
            Map.entry('Γ', "Gamma"),
            Map.entry('σ', "sigma"),
            Map.entry('Δ', "d"),
            Map.entry('°', " deg"),
            Map.entry('…', "..."),
            Map.entry('−', "-"),
            Map.entry('–', "-"),
            Map.entry('±', "+/-"),
            Map.entry('×', "x"),
            Map.entry('≤', "<="),
            Map.entry('≥', ">="),
            Map.entry('→', "->"));

    private final Writer out;
    private final CharsetEncoder encoder;

    Terminal(OutputStream stream, Charset charset) {
        this.out = new OutputStreamWriter(stream, charset);
        this.encoder = charset.newEncoder();
    }

    static PrintWriter of(OutputStream stream) {
        String name = System.getProperty("stdout.encoding", System.getProperty("sun.stdout.encoding", ""));
        return new PrintWriter(
                new Terminal(
                        stream,
                        !name.isEmpty() && Charset.isSupported(name)
                                ? Charset.forName(name)
                                : Charset.defaultCharset()),
                true);
    }

    @Override
    public void write(char[] characters, int offset, int length) throws IOException {
        int plain = offset;
        for (int i = offset; i < offset + length; i++) {
            char c = characters[i];
            if (c > '~' && SPELLED.containsKey(c) && !encoder.canEncode(c)) {
                out.write(characters, plain, i - plain);
                out.write(SPELLED.get(c));
                plain = i + 1;
            }
        }
        out.write(characters, plain, offset + length - plain);
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}

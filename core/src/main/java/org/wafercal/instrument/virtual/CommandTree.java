package org.wafercal.instrument.virtual;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The commands that a virtual analyser knows. Headers are written as in the manuals: the short form in upper case,
 * optional nodes in brackets, # for a suffix that can only be 1 here, and % for any suffix.
 */
final class CommandTree {
    private static final Pattern TOKEN = Pattern.compile("([A-Z][A-Z0-9]*)([a-z]*)|.");

    private record Entry(Pattern header, Function<Request, Optional<String>> action) {}

    private final List<Entry> entries = new ArrayList<>();

    /** What a header that matches nothing as it stands is tried with. */
    private String defaultRoot = "";

    /** Lets clients leave this first node out. */
    void defaultRoot(String node) {
        defaultRoot = node;
    }

    /** A command with this many parameters. */
    void command(String header, int parameters, Consumer<Request> action) {
        command(header, request -> action.accept(request.expect(parameters)));
    }

    void command(String header, Consumer<Request> action) {
        entries.add(new Entry(compile(header), request -> {
            action.accept(request);
            return Optional.empty();
        }));
    }

    void query(String header, Supplier<String> reply) {
        queryWith(header, request -> {
            request.expect(0);
            return reply.get();
        });
    }

    void queryWith(String header, Function<Request, String> reply) {
        entries.add(new Entry(compile(header + "?"), request -> Optional.of(reply.apply(request))));
    }

    /** A command with one parameter, and its query. */
    void setting(String header, Consumer<Request> set, Supplier<String> get) {
        command(header, 1, set);
        query(header, get);
    }

    Optional<String> execute(Request request) {
        return find(request.header())
                .or(() -> find(defaultRoot + request.header()))
                .orElseThrow(ScpiError::undefinedHeader)
                .action
                .apply(request);
    }

    private Optional<Entry> find(String header) {
        return entries.stream()
                .filter(entry -> entry.header.matcher(header).matches())
                .findFirst();
    }

    private static Pattern compile(String header) {
        String regex = TOKEN.matcher(header)
                .replaceAll(token -> Matcher.quoteReplacement(
                        switch (token.group()) {
                            case "[" -> "(?:";
                            case "]" -> ")?";
                            case "#" -> "1?";
                            case "%" -> "\\d{0,6}";
                            default ->
                                token.group(1) == null
                                        ? Pattern.quote(token.group())
                                        : token.group(1) + "(?:" + token.group(2) + ")?";
                        }));
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }
}

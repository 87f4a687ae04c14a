package org.wafercal.instrument.virtual;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The commands that a virtual analyser knows. Headers are written as in the manuals: the short form in upper case,
 * optional nodes in brackets, # for a suffix that can only be 1 here, and % for any suffix.
 */
final class CommandTree {
    private static final Pattern TOKEN = Pattern.compile("([A-Z][A-Z0-9]*)([a-z]*)|.");

    private static final Map<String, String> MARKS = Map.of("[", "(?:", "]", ")?", "#", "1?", "%", "\\d{0,6}");

    private record Entry(Pattern header, Function<Request, Optional<String>> action) {}

    private final List<Entry> entries = new ArrayList<>();

    /** A first node that clients may leave out. */
    String defaultRoot = "";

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

    void query(String header, Supplier<?> reply) {
        queryWith(header, request -> {
            request.expect(0);
            return reply.get().toString();
        });
    }

    void queryWith(String header, Function<Request, String> reply) {
        entries.add(new Entry(compile(header + "?"), request -> Optional.of(reply.apply(request))));
    }

    /** A command with one parameter, and its query. */
    void setting(String header, Consumer<Request> set, Supplier<?> get) {
        command(header, 1, set);
        query(header, get);
    }

    void flag(String header, Consumer<Boolean> set, Supplier<Boolean> get) {
        setting(header, request -> set.accept(request.flag(0)), () -> get.get() ? "1" : "0");
    }

    void choice(String header, Consumer<String> set, Supplier<String> get, String... mnemonics) {
        setting(header, request -> set.accept(request.choice(0, mnemonics)), get);
    }

    Optional<String> execute(Request request) {
        for (String header : List.of(request.header(), defaultRoot + request.header())) {
            for (Entry entry : entries) {
                if (entry.header.matcher(header).matches()) {
                    return entry.action.apply(request);
                }
            }
        }
        throw ScpiError.undefinedHeader();
    }

    private static Pattern compile(String header) {
        Function<MatchResult, String> regex = token -> token.group(1) == null
                ? Matcher.quoteReplacement(MARKS.getOrDefault(token.group(), Pattern.quote(token.group())))
                : "$1(?:$2)?";
        return Pattern.compile(TOKEN.matcher(header).replaceAll(regex), Pattern.CASE_INSENSITIVE);
    }
}

package org.wafercal.io;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.Product;
import org.wafercal.math.Quantity;

/** A JSON value that knows where it stands in its file, so that each error names its key. */
record Json(JsonNode node, String path) {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    /** Reads a file of the given format, such as "wafercal-kit/1", and puts its name in front of any error. */
    static <T> T read(byte[] content, String name, String format, Function<Json, T> reader) {
        return InputException.naming(name, () -> {
            Json root = parse(content);
            root.requireFormat(format);
            return reader.apply(root);
        });
    }

    static Json parse(byte[] content) {
        try {
            return new Json(MAPPER.readTree(Text.decode(content)), "");
        } catch (JsonProcessingException e) {
            // Jackson's advice on its own features is for programmers.
            String cause = e.getOriginalMessage()
                    .replaceAll(
                            "(?s)(\\s*\\((start marker|for \\w+ starting|bound as|not recognized)|: enable `).*", "");
            InputException error = new InputException("This is not valid JSON: " + cause + ". Correct it there.", e);
            throw e.getLocation() == null
                    ? error
                    : error.in("line " + e.getLocation().getLineNr());
        }
    }

    static ObjectNode newObject() {
        return MAPPER.createObjectNode();
    }

    static byte[] write(ObjectNode root) {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        DefaultPrettyPrinter printer = new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(indenter)
                .withArrayIndenter(indenter);
        try {
            return (MAPPER.writer(printer).writeValueAsString(root) + "\n").getBytes(StandardCharsets.UTF_8);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("A tree can always be written", e);
        }
    }

    /** Refuses any other key, and suggests the nearest of these. */
    Json allowing(String... keys) {
        for (String key : members().keySet()) {
            if (!List.of(keys).contains(key)) {
                throw error("Unknown key %s. Did you mean \"%s\"?"
                        .formatted(Text.quote(key), Text.nearest(key, List.of(keys))));
            }
        }
        return this;
    }

    Map<String, Json> members() {
        if (!node.isObject()) {
            throw error("An object in { } is needed here.");
        }
        Map<String, Json> members = new LinkedHashMap<>();
        node.properties()
                .forEach(member -> members.put(
                        member.getKey(),
                        new Json(member.getValue(), path.isEmpty() ? member.getKey() : path + "." + member.getKey())));
        return members;
    }

    List<Json> elements() {
        if (!node.isArray()) {
            throw error("A list in [ ] is needed here.");
        }
        return IntStream.range(0, node.size())
                .mapToObj(i -> new Json(node.get(i), path + "[" + (i + 1) + "]"))
                .toList();
    }

    Optional<Json> find(String key) {
        return Optional.ofNullable(members().get(key)).filter(value -> !value.node.isNull());
    }

    Json get(String key) {
        return find(key).orElseThrow(() -> error("The key \"" + key + "\" is missing. Add it."));
    }

    String text() {
        if (!node.isTextual() || node.textValue().isBlank()) {
            throw error("Some text in quotes is needed here.");
        }
        return node.textValue();
    }

    /** A number in SI units, or text with its unit. */
    double quantity(Quantity kind) {
        return node.isNumber() && Double.isFinite(node.doubleValue())
                ? node.doubleValue()
                : checked(() -> kind.parse(node.isTextual() ? node.textValue() : node.toString()));
    }

    OptionalDouble findQuantity(String key, Quantity kind) {
        return find(key).stream().mapToDouble(value -> value.quantity(kind)).findFirst();
    }

    /** The option that this text names. */
    <T> T oneOf(List<T> options, Function<T, String> id) {
        String typed = text();
        List<String> ids = options.stream().map(id).toList();
        if (!ids.contains(typed)) {
            throw error("%s is not available in WaferCal %s. Use one of: %s."
                    .formatted(Text.quote(typed), Product.version(), String.join(", ", ids)));
        }
        return options.get(ids.indexOf(typed));
    }

    /** Builds a value, and gives any error from its own checks this place. */
    <T> T checked(Supplier<T> builder) {
        try {
            return builder.get();
        } catch (InputException e) {
            throw path.isEmpty() || e.getCause() instanceof InputException ? e : e.in(path);
        }
    }

    InputException error(String message) {
        return path.isEmpty() ? new InputException(message) : new InputException(message).in(path);
    }

    private void requireFormat(String expected) {
        String found = node.path("format").asText("");
        if (found.equals(expected)) {
            return;
        }
        if (found.startsWith(expected.substring(0, expected.indexOf('/') + 1))) {
            throw error("Its format is %s, but WaferCal %s reads \"%s\". Open it with a newer release."
                    .formatted(Text.quote(found), Product.version(), expected));
        }
        throw error("\"format\": \"%s\" is needed, but it has %s. Check that it is the right file."
                .formatted(expected, found.isEmpty() ? "no format" : Text.quote(found)));
    }
}

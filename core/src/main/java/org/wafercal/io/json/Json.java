package org.wafercal.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.Product;
import org.wafercal.io.text.Limits;
import org.wafercal.io.text.Text;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Lists;

/**
 * A JSON value that knows where it stands in its file, so that each error names its line and key.
 *
 * @param source null for a tree that is in no file
 */
public record Json(JsonNode node, String path, @Nullable JsonText source) {
    /** A tree that a form has filled. Its errors name no key, since the user has seen none. */
    public static Json of(JsonNode node) {
        return new Json(node, "", null);
    }

    /** Reads a file of the given format, such as "wafercal-kit/1", and puts its name in front of any error. */
    public static <T> T read(byte[] content, String name, String format, Function<Json, T> reader) {
        return Limits.reading(name, () -> {
            Json root = parse(content);
            root.requireFormat(format);
            return reader.apply(root);
        });
    }

    public static Json parse(byte[] content) {
        JsonText source = JsonText.of(content);
        return new Json(source.tree(), "", source);
    }

    public static ObjectNode newObject() {
        return JsonNodeFactory.instance.objectNode();
    }

    static JsonNode newArray(Stream<? extends JsonNode> elements) {
        return JsonNodeFactory.instance.arrayNode().addAll(elements.toList());
    }

    /** With every digit, and with its unit if it has one. */
    static JsonNode number(double value, Quantity kind) {
        return kind == Quantity.NUMBER ? DoubleNode.valueOf(value) : TextNode.valueOf(kind.formatExactly(value));
    }

    public static byte[] write(ObjectNode root) {
        return JsonText.write(root);
    }

    public Json allowing(String... keys) {
        return allowing(List.of(keys));
    }

    /** Refuses any other key, and suggests the nearest of these. */
    public Json allowing(List<String> keys) {
        for (String key : members().keySet()) {
            if (!keys.contains(key)) {
                throw placed(
                        new InputException("Unknown key %s. Did you mean \"%s\"?"
                                .formatted(Text.quote(key), Text.nearest(key, keys))),
                        JsonText.memberPath(path, key));
            }
        }
        return this;
    }

    public Map<String, Json> members() {
        if (!node.isObject()) {
            throw error("An object in { } is needed here.");
        }
        Map<String, Json> members = new LinkedHashMap<>();
        node.properties()
                .forEach(member -> members.put(
                        member.getKey(),
                        new Json(member.getValue(), JsonText.memberPath(path, member.getKey()), source)));
        return members;
    }

    public List<Json> elements() {
        if (!node.isArray()) {
            throw error("A list in [ ] is needed here.");
        }
        return Lists.of(node.size(), i -> new Json(node.get(i), JsonText.elementPath(path, i), source));
    }

    public Optional<Json> find(String key) {
        return Optional.ofNullable(members().get(key)).filter(value -> !value.node.isNull());
    }

    public Json get(String key) {
        return find(key).orElseThrow(() -> error("The key \"" + key + "\" is missing. Add it."));
    }

    public String text() {
        if (!node.isTextual() || node.textValue().isBlank()) {
            throw error("Some text in quotes is needed here.");
        }
        return node.textValue();
    }

    public boolean flag() {
        if (!node.isBoolean()) {
            throw error("Write true or false here, without quotes.");
        }
        return node.booleanValue();
    }

    public int whole() {
        if (!node.isInt()) {
            throw error("A whole number is needed here.");
        }
        return node.intValue();
    }

    /** False if the key is absent. */
    public boolean isSet(String key) {
        return find(key).map(Json::flag).orElse(false);
    }

    /** A number in SI units, or text with its unit. */
    public double quantity(Quantity kind) {
        return node.isNumber() && Double.isFinite(node.doubleValue())
                ? node.doubleValue()
                : checked(() -> kind.parse(node.isTextual() ? node.textValue() : node.toString()));
    }

    public OptionalDouble findQuantity(String key, Quantity kind) {
        return find(key).stream().mapToDouble(value -> value.quantity(kind)).findFirst();
    }

    /** The option that this text names. */
    public <T> T oneOf(List<T> options, Function<T, String> id) {
        String typed = text();
        List<String> ids = options.stream().map(id).toList();
        if (!ids.contains(typed)) {
            throw error("%s is not available in WaferCal %s. Use one of: %s."
                    .formatted(Text.quote(typed), Product.version(), String.join(", ", ids)));
        }
        return options.get(ids.indexOf(typed));
    }

    /** Builds a value, and gives any error from its own checks this place. */
    public <T> T checked(Supplier<T> builder) {
        try {
            return builder.get();
        } catch (InputException e) {
            throw path.isEmpty() || e.getCause() instanceof InputException ? e : placed(e, path);
        }
    }

    public InputException error(String message) {
        return placed(new InputException(message), path);
    }

    /** With this value's key in front, and the line of a path at or below it. */
    private InputException placed(InputException error, String linePath) {
        if (source == null) {
            return error;
        }
        InputException keyed = path.isEmpty() ? error : error.in(path);
        OptionalInt line = source.lineOf(linePath);
        return line.isPresent() ? keyed.in("line " + line.getAsInt()) : keyed;
    }

    void requireFormat(String expected) {
        String found = node.path("format").asText("");
        if (found.equals(expected)) {
            return;
        }
        if (found.startsWith(expected.substring(0, expected.indexOf('/') + 1))) {
            throw get("format")
                    .error("Its format is %s, but WaferCal %s reads \"%s\". Open it with a newer release."
                            .formatted(Text.quote(found), Product.version(), expected));
        }
        throw error("\"format\": \"%s\" is needed, but it has %s. Check that it is the right file."
                .formatted(expected, found.isEmpty() ? "no format" : Text.quote(found)));
    }
}

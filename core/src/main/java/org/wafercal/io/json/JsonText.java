package org.wafercal.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wafercal.InputException;
import org.wafercal.io.text.Limits;
import org.wafercal.io.text.Lines;
import org.wafercal.io.text.Text;

/**
 * The text of a JSON file, and the way to its tree and back. It uses Jackson's parser directly, since setting up an
 * ObjectMapper takes longer than a whole solve.
 */
record JsonText(String text) {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    static JsonText of(byte[] content) {
        if (content.length > Limits.JSON_BYTES) {
            throw Limits.exceeded("It is larger than", Limits.megabytes(Limits.JSON_BYTES) + " for JSON");
        }
        return new JsonText(withTypedPathsEscaped(Text.decode(content)));
    }

    static byte[] write(JsonNode root) {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        StringWriter out = new StringWriter();
        try (JsonGenerator generator = FACTORY.createGenerator(out)) {
            generator.setPrettyPrinter(new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(indenter)
                    .withArrayIndenter(indenter));
            try (JsonParser tokens = root.traverse()) {
                tokens.nextToken();
                generator.copyCurrentStructure(tokens);
            }
        } catch (IOException e) {
            throw new IllegalStateException("A tree can always be written", e);
        }
        return (out + "\n").getBytes(StandardCharsets.UTF_8);
    }

    JsonNode tree() {
        try (JsonParser parser = FACTORY.createParser(text)) {
            JsonNode root = parser.nextToken() == null ? NODES.missingNode() : value(parser, 1);
            if (parser.nextToken() != null) {
                throw Lines.error(
                        line(parser), "This is not valid JSON: there is more after its end. Check the braces.");
            }
            return root;
        } catch (JsonProcessingException e) {
            // Jackson's advice on its own features is for programmers.
            String cause = e.getOriginalMessage()
                    .replaceAll(
                            "(?s)(\\s*\\((start marker|for \\w+ starting|bound as|not recognized)|: enable `).*|, from `[^`]*`",
                            "");
            InputException error = new InputException("This is not valid JSON: " + cause + ". " + remedy(cause), e);
            throw e.getLocation() == null
                    ? error
                    : error.in("line " + e.getLocation().getLineNr());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The line of a path such as "standards.thru" or "repeats[2]". It is looked up only for an error. */
    OptionalInt lineOf(String path) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                JsonStreamContext place = parser.getParsingContext();
                if (!token.isStructEnd()
                        && path(token.isStructStart() ? place.getParent() : place)
                                .equals(path)) {
                    return OptionalInt.of(line(parser));
                }
            }
            return OptionalInt.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String memberPath(String parent, String key) {
        return parent.isEmpty() ? key : parent + "." + key;
    }

    static String elementPath(String parent, int index) {
        return parent + "[" + (index + 1) + "]";
    }

    private static String remedy(String cause) {
        if (cause.startsWith("Unexpected character ('/'")) {
            return "Remove the comment.";
        }
        return cause.matches("Unexpected character \\('[}\\]]'.*(field name|value).*")
                ? "Remove any comma after the last item."
                : "Correct it there.";
    }

    private static String path(JsonStreamContext place) {
        if (place.inRoot()) {
            return "";
        }
        String parent = path(place.getParent());
        return place.inArray()
                ? elementPath(parent, place.getCurrentIndex())
                : memberPath(parent, place.getCurrentName());
    }

    private static int line(JsonParser parser) {
        return parser.currentTokenLocation().getLineNr();
    }

    private static JsonNode value(JsonParser parser, int depth) throws IOException {
        if (depth > Limits.JSON_DEPTH) {
            throw Limits.exceeded("It nests deeper than", Limits.JSON_DEPTH + " levels")
                    .in("line " + line(parser));
        }
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                ObjectNode object = NODES.objectNode();
                for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                    parser.nextToken();
                    object.set(key, value(parser, depth + 1));
                }
                yield object;
            }
            case START_ARRAY -> {
                ArrayNode array = NODES.arrayNode();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    array.add(value(parser, depth + 1));
                }
                yield array;
            }
            case VALUE_STRING -> NODES.textNode(parser.getText());
            case VALUE_NUMBER_INT ->
                switch (parser.getNumberType()) {
                    case INT -> NODES.numberNode(parser.getIntValue());
                    case LONG -> NODES.numberNode(parser.getLongValue());
                    default -> NODES.numberNode(parser.getBigIntegerValue());
                };
            case VALUE_NUMBER_FLOAT -> NODES.numberNode(parser.getDoubleValue());
            case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
            default -> NODES.nullNode();
        };
    }

    /** A string with a backslash that JSON forbids is a pasted Windows path, and all its backslashes are meant. */
    private static String withTypedPathsEscaped(String text) {
        if (text.indexOf('\\') < 0) {
            return text;
        }
        Matcher escape = Pattern.compile("\\\\([\"\\\\/bfnrt]|u\\p{XDigit}{4})").matcher(text);
        StringBuilder out = new StringBuilder();
        int copied = 0;
        boolean pasted = false;
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) == '"') {
                String part = text.substring(copied, at);
                out.append(pasted ? part.replace("\\", "\\\\") : part);
                copied = at;
                pasted = false;
            } else if (text.charAt(at) == '\\') {
                pasted |= !escape.region(at, text.length()).lookingAt();
                at++;
            }
        }
        return out.append(text, copied, text.length()).toString();
    }
}

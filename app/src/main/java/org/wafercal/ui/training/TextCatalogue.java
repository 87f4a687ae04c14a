package org.wafercal.ui.training;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.text.StringSubstitutor;
import org.wafercal.ui.common.Help;

/**
 * The words of one page, from the UTF-8 resource {@code <name>.txt} of this package. An entry starts with {@code [key]}
 * at the start of a line and runs to the next. {@code ${name}} in it stands for a computed value.
 */
final class TextCatalogue {
    private static final Pattern ENTRY = Pattern.compile("(?ms)^\\[([\\w.-]+)](.*?)(?=^\\[[\\w.-]+]|\\z)");

    final Map<String, String> entries = new LinkedHashMap<>();

    TextCatalogue(String name) {
        String all = Help.resource("/org/wafercal/ui/training/" + name + ".txt");
        ENTRY.matcher(all)
                .results()
                .forEach(entry -> entries.put(entry.group(1), entry.group(2).strip()));
    }

    /** The key of an enum constant, or of any other option. */
    static String keyOf(Object option) {
        return option.toString().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String get(String key) {
        return get(key, Map.of());
    }

    /** Prose, whose paragraphs are parted by blank lines. */
    String get(String key, Map<String, String> values) {
        return verbatim(key, values).replaceAll("(?<!\n)\n(?!\n)", " ");
    }

    String verbatim(String key, Map<String, String> values) {
        return new StringSubstitutor(values)
                .setEnableUndefinedVariableException(true)
                .setDisableSubstitutionInValues(true)
                .replace(Objects.requireNonNull(entries.get(key), key));
    }
}

package org.wafercal.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wafercal.analysis.Comparison;
import org.wafercal.calibration.Finding;
import org.wafercal.math.Complex;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;

/** A JSON object of what --json prints. Numbers are in SI units, and one that is absent or not finite becomes null. */
final class Values {
    private final Map<String, Object> members = new LinkedHashMap<>();

    static Values of(String key, Object value) {
        return new Values().put(key, value);
    }

    static Values of(Finding finding) {
        return of("severity", finding.severity().id())
                .put("code", finding.code())
                .put("text", finding.text())
                .put("bands", finding.bands())
                .put("standard", finding.standard());
    }

    /** The value is of a type that {@link #write} knows. */
    Values put(String key, Object value) {
        members.put(key, value);
        return this;
    }

    /** In ASCII, which no terminal's character set can alter. */
    String toJson() {
        StringWriter text = new StringWriter();
        JsonFactory factory =
                JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
        try (JsonGenerator out = factory.createGenerator(text)) {
            write(out, this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(JsonGenerator out, @Nullable Object value) throws IOException {
        if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            out.writeNull();
        } else if (value instanceof Values object) {
            out.writeStartObject();
            for (Map.Entry<String, Object> member : object.members.entrySet()) {
                out.writeFieldName(member.getKey());
                write(out, member.getValue());
            }
            out.writeEndObject();
        } else if (value instanceof Collection<?> list) {
            out.writeStartArray();
            for (Object element : list) {
                write(out, element);
            }
            out.writeEndArray();
        } else if (value instanceof String || value instanceof Number || value instanceof Boolean) {
            out.writeObject(value);
        } else {
            write(out, simpler(value));
        }
    }

    private static @Nullable Object simpler(Object value) {
        if (value instanceof Supplier<?> later) {
            return later.get();
        } else if (value instanceof Optional<?> optional) {
            return optional.orElse(null);
        } else if (value instanceof OptionalDouble optional) {
            return optional.orElse(Double.NaN);
        } else if (value instanceof OptionalInt optional) {
            return optional.isPresent() ? optional.getAsInt() : null;
        } else if (value instanceof Path || value instanceof Enum) {
            return value.toString();
        } else if (value instanceof Complex number) {
            return of("re", number.re()).put("im", number.im());
        } else if (value instanceof Band band) {
            return of("from", band.from()).put("to", band.to());
        } else if (value instanceof FrequencyGrid grid) {
            return of("from", grid.hertz(0))
                    .put("to", grid.hertz(grid.size() - 1))
                    .put("points", grid.size());
        } else if (value instanceof Comparison.Summary bound) {
            return of("max", bound.max()).put("mean", bound.mean());
        }
        throw new IllegalArgumentException("No JSON for " + value.getClass());
    }
}

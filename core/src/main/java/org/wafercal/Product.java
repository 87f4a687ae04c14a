package org.wafercal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The release that is running. */
public final class Product {
    private static final String VERSION = readVersion();

    private Product() {}

    public static String version() {
        return VERSION;
    }

    private static String readVersion() {
        try (InputStream in = Objects.requireNonNull(Product.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package org.wafercal.instrument;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.wafercal.InputException;
import org.wafercal.instrument.link.Scpi;
import org.wafercal.kit.shared.Words;

/** A family of analysers that share their commands. */
public enum Dialect {
    KEYSIGHT("Keysight PNA", "(KEYSIGHT|AGILENT)[^,]*,\\s*(N52[234]\\d|E836\\d)"),
    ROHDE_SCHWARZ("Rohde & Schwarz ZNA, ZNB or ZVA", "ROHDE[^,]*,\\s*(ZNA|ZNB|ZVA)"),
    ANRITSU("Anritsu VectorStar", "ANRITSU[^,]*,\\s*MS464\\d"),
    LIBREVNA("LibreVNA", "LIBREVNA,\\s*LIBREVNA-GUI");

    private final String title;
    private final String identity;

    Dialect(String title, String identity) {
        this.title = title;
        this.identity = identity;
    }

    /** The name on the command line. */
    public String id() {
        return Words.id(this);
    }

    /** The instruments in words. */
    public String title() {
        return title;
    }

    /** The model counts too, since a maker's other instruments give the same commands other meanings. */
    static Dialect of(String identity) {
        for (Dialect dialect : values()) {
            if (identity.matches("(?is)" + dialect.identity + ".*")) {
                return dialect;
            }
        }
        String known = Arrays.stream(values()).map(Dialect::title).collect(Collectors.joining("; "));
        throw new InputException(
                "It calls itself %s, which is not a model that WaferCal can drive, so nothing more was sent. Use one of: %s. Or save Touchstone files on the instrument and open those."
                        .formatted(Scpi.shown(identity), known));
    }
}

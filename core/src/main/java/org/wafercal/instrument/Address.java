package org.wafercal.instrument;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wafercal.InputException;
import org.wafercal.instrument.link.Scpi;

/** Where an analyser listens. There is no default: WaferCal connects only to what the user gave. */
public record Address(String host, int port) {
    private static final Pattern HOST_AND_PORT = Pattern.compile("(?:\\[([\\p{XDigit}:.]+)]|([\\w.-]+)):(\\d{1,5})");
    private static final int LAST_PORT = 65_535;

    public Address {
        if (host.isBlank() || port < 1 || port > LAST_PORT) {
            throw new InputException("An analyser's address needs a host, and a port from 1 to " + LAST_PORT + ".");
        }
    }

    /** Reads HOST:PORT, with an IPv6 host in square brackets. */
    public static Address parse(String text) {
        Matcher parts = HOST_AND_PORT.matcher(text.strip());
        if (!parts.matches()) {
            throw new InputException(
                    Scpi.shown(text)
                            + " is not an address. Write it as HOST:PORT. The port is usually 5025 on Keysight and Rohde & Schwarz, 5001 on Anritsu and 19542 on LibreVNA.");
        }
        return new Address(parts.group(parts.group(1) == null ? 2 : 1), Integer.parseInt(parts.group(3)));
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}

package org.wafercal.calibration;

import java.util.List;
import org.wafercal.kit.Standard;

/**
 * A part that standards play in a method.
 *
 * @param name as messages say it, such as "reflect"
 * @param types of the standards that can play it
 * @param most {@link #ANY} where there is no limit
 */
public record Role(String name, List<Standard.Type> types, int least, int most) {
    public static final int ANY = Integer.MAX_VALUE;

    public Role {
        types = List.copyOf(types);
    }

    /** How many it takes, in words: "one thru", "three or more known standards". */
    public String describe() {
        String count = List.of("no", "one", "two", "three").get(Math.max(1, least));
        if (most == ANY) {
            return count + " or more " + name + "s";
        }
        return (least == 0 ? "at most " : "") + count + " " + name;
    }
}

package org.wafercal.io.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.wafercal.math.Complex;

/** Text that grows as UTF-8 bytes, since a sweep has millions of numbers and none of them needs to stay a string. */
public final class TextBuffer {
    private byte[] bytes;
    private int length;

    TextBuffer(int capacity) {
        bytes = new byte[capacity];
    }

    public TextBuffer add(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        reserve(encoded.length);
        System.arraycopy(encoded, 0, bytes, length, encoded.length);
        length += encoded.length;
        return this;
    }

    public TextBuffer add(char ascii) {
        reserve(1);
        bytes[length++] = (byte) ascii;
        return this;
    }

    /** As {@link Text#exact} spells it. */
    public TextBuffer add(double value) {
        return add(Text.exact(value));
    }

    /** The real and the imaginary part, each behind the separator. */
    public TextBuffer add(char separator, Complex value) {
        return add(separator).add(value.re()).add(separator).add(value.im());
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes, length);
    }

    private void reserve(int more) {
        if (more > bytes.length - length) {
            bytes = Arrays.copyOf(bytes, 2 * (length + more));
        }
    }
}

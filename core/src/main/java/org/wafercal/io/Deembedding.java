package org.wafercal.io;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The paths of known two-ports that lie between the reference plane and the device. Port 1 of each faces the analyser.
 */
public record Deembedding(Optional<String> port1, Optional<String> port2) {
    public static final Deembedding NONE = new Deembedding(Optional.empty(), Optional.empty());

    List<String> paths() {
        return Stream.concat(port1.stream(), port2.stream()).toList();
    }

    Deembedding withPaths(UnaryOperator<String> replace) {
        return new Deembedding(port1.map(replace), port2.map(replace));
    }
}

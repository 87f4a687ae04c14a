package org.wafercal.workflow.pads;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.io.files.NetworkFormat;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.io.text.PortChoice;

/** The name and the bytes of a result. */
final class ResultFile {
    private ResultFile() {}

    /** What the input's name picks becomes part of the name. A format that cannot hold the result gives way to another. */
    static Map.Entry<String, byte[]> of(ChainFile source, SweepFile result, List<String> notes) {
        PortChoice choice = PortChoice.of(source.name());
        int dot = choice.file().contains(".")
                ? choice.file().lastIndexOf('.')
                : choice.file().length();
        String stem = choice.file().substring(0, dot) + choice.inName();
        String touchstone = ".s" + result.sweeps().get(0).file().network().ports() + "p";
        String own = choice.file().substring(dot);
        String extension = own.matches("(?i)\\.s\\d+p") && !own.equalsIgnoreCase(touchstone) ? touchstone : own;
        Optional<byte[]> bytes;
        try {
            bytes = source.format().bytesOf(result);
        } catch (InputException beyondItsFormat) {
            bytes = Optional.empty();
        }
        if (bytes.isPresent()) {
            return Map.entry(stem + extension, bytes.get());
        }
        String other = stem + (source.format().holdsSweeps() ? ".cti" : ".ts");
        notes.add("%s is written as %s, since WaferCal cannot write the result in its own format."
                .formatted(source, other));
        return Map.entry(other, NetworkFormat.write(result, Path.of(other)));
    }
}

package org.wafercal.ui.calibration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;
import org.wafercal.workflow.SolveJob;

/** General fits of the sample study's files, and mistakes in those. */
final class GeneralFits {
    static final String LINES = "thru line-1 line-2 line-3 line-4 short open";

    private GeneralFits() {}

    /** Writes a recipe for these standards into the study's folder. */
    static Path recipe(Path folder, String ids, String moreKeys) throws IOException {
        String measurements = Stream.of(ids.split(" "))
                .map(id -> "\"%s\": \"raw/%s.s2p\"".formatted(id, id))
                .collect(Collectors.joining(", "));
        return Files.writeString(folder.resolve("fit.recipe.json"), """
                {"format": "wafercal-recipe/1", "method": "general-fit", "kit": "kit-with-dc.json",
                 "switchTerms": "raw/switch-terms.s2p", %s "measurements": {%s}}""".formatted(moreKeys, measurements));
    }

    /** Puts a resistance in series with port 2 of one raw measurement. */
    static void spoilContact(Path folder, String id, double ohms) throws IOException {
        Calibration sound = SolveJob.read(folder.resolve("multiline-trl.recipe.json"))
                .solve()
                .calibration();
        Complex z = Complex.real(ohms / (100 + ohms));
        Complex t = Complex.ONE.minus(z);
        change(folder, id, (i, raw) -> {
            EightTerms terms = sound.points().get(i).terms();
            Matrix2 s = terms.correct(raw);
            Complex loop = Complex.ONE.minus(s.m22().times(z)).reciprocal();
            return terms.measure(new Matrix2(
                    s.m11().plus(s.m12().times(s.m21()).times(z).times(loop)),
                    s.m12().times(t).times(loop),
                    s.m21().times(t).times(loop),
                    z.plus(t.times(t).times(s.m22()).times(loop))));
        });
    }

    static void change(Path folder, String name, BiFunction<Integer, Matrix2, Matrix2> change) throws IOException {
        Path file = folder.resolve("raw/" + name + ".s2p");
        Network raw = TouchstoneFile.read(file).network();
        Network changed = Network.twoPort(raw.grid(), i -> change.apply(i, raw.s(i)));
        Files.write(file, new TouchstoneFile(changed, List.of(), List.of()).toBytes(TouchstoneFile.Version.ONE));
    }
}

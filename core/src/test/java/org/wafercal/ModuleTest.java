package org.wafercal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The other tests run on the class path, where neither exports nor packages that two jars share matter. */
class ModuleTest {
    private static final Path CLASSES = Path.of("target/classes");

    private static final String PROGRAM = """
            package user;

            import java.nio.file.Path;
            import org.wafercal.io.CalibrationFile;
            import org.wafercal.workflow.Audit;
            import org.wafercal.workflow.Kits;
            import org.wafercal.workflow.SolveJob;

            public class Main {
                public static void main(String[] args) {
                    for (String recipe : args) {
                        SolveJob job = SolveJob.read(Path.of(recipe));
                        CalibrationFile solved = job.with(job.recipe(), Kits.bundled("gaas")).solve();
                        System.out.println(solved.calibration().method().id() + " " + Audit.of(solved.toBytes()).passes());
                    }
                    System.out.println(SolveJob.class.getModule());
                }
            }
            """;

    @Test
    void itExportsTheReleasedPackagesAndNothingElse() throws IOException {
        ModuleDescriptor core =
                ModuleFinder.of(CLASSES).find("org.wafercal.core").orElseThrow().descriptor();

        assertThat(core.exports().stream().map(ModuleDescriptor.Exports::toString))
                .containsExactlyInAnyOrderElementsOf(ReleasedApiTest.releasedPackages())
                .hasSize(13);
        assertThat(core.opens()).isEmpty();
        assertThat(core.isOpen()).isFalse();
    }

    @Test
    void aModularProgramSolvesWithABundledKit(@TempDir Path folder) throws IOException, InterruptedException {
        Path descriptor =
                Files.writeString(folder.resolve("module-info.java"), "module user { requires org.wafercal.core; }");
        Path main = Files.writeString(folder.resolve("Main.java"), PROGRAM);
        String compiled = folder.resolve("classes").toString();
        String[] compile = {"-p", modulePath(), "-d", compiled, descriptor.toString(), main.toString()};
        assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, compile))
                .isZero();

        Process program = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "--module-path=" + modulePath() + File.pathSeparator + compiled,
                        "--module=user/user.Main",
                        "../sample-measurements/multiline-trl.recipe.json",
                        "../sample-measurements/lar-l.recipe.json",
                        "../sample-measurements/solt.recipe.json")
                .redirectErrorStream(true)
                .start();

        assertThat(new String(program.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines())
                .endsWith("multiline-trl true", "lar-l true", "solt true", "module org.wafercal.core");
        assertThat(program.waitFor()).isZero();
    }

    /** The classes, and the libraries that are not for tests alone. */
    private static String modulePath() {
        Stream<String> libraries = Stream.of(
                        System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(jar -> Path.of(jar).toFile().getName().matches("(jackson|commons|ejml|jspecify)-.*"));
        return Stream.concat(Stream.of(CLASSES.toString()), libraries).collect(Collectors.joining(File.pathSeparator));
    }
}

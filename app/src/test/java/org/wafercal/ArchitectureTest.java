package org.wafercal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each may use only those before it. */
    private static final List<String> CORE = List.of(
            "math",
            "network",
            "kit",
            "calibration",
            "method",
            "analysis",
            "design",
            "uncertainty",
            "simulation",
            "io",
            "instrument",
            "workflow");

    private static final List<String> APP = List.of("support", "chart", "report", "ui", "cli");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.wafercal");

    @Test
    void eachLayerUsesOnlyThoseBeforeIt() {
        List<String> layers = Stream.concat(CORE.stream(), APP.stream()).toList();
        for (int i = 0; i + 1 < layers.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(layers.subList(i, i + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(layers.subList(i + 1, layers.size())))
                    .allowEmptyShould(true)
                    .check(CLASSES);
        }
        noClasses()
                .that()
                .resideOutsideOfPackage("org.wafercal")
                .should()
                .resideOutsideOfPackages(packages(layers))
                .check(CLASSES);
    }

    @Test
    void theCoreHasNoWindowAndNoConsole() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(CORE))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javafx..", "java.awt..", "picocli..")
                .orShould(ACCESS_STANDARD_STREAMS)
                .check(CLASSES);
    }

    @Test
    void theSolversTouchNoFile() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(CORE.subList(0, CORE.indexOf("io"))))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio.file..", "java.net..")
                .check(CLASSES);
    }

    @Test
    void theFrontsSolveOnlyThroughTheWorkflow() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(APP))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.wafercal.method..")
                .check(CLASSES);
    }

    @Test
    void theWindowsFeaturesFormNoCycle() {
        slices().matching("org.wafercal.ui.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "org.wafercal." + layer + "..").toArray(String[]::new);
    }
}

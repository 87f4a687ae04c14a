package org.wafercal.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.Product;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.definition.MethodDefinition.Trait;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.KitData;
import org.wafercal.io.Recipe;
import org.wafercal.io.RecipeFormat;
import org.wafercal.io.archive.ArchivePart;
import org.wafercal.io.archive.CalibrationAccess;
import org.wafercal.io.archive.CalibrationContent;
import org.wafercal.kit.Kit;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.StandardData;
import org.wafercal.method.Solver;
import org.wafercal.method.standards.ImpedanceTableUse;
import org.wafercal.method.standards.KitLine;
import org.wafercal.uncertainty.Problem;

/** A recipe with its kit, ready to be solved and saved. */
public final class SolveJob {
    /** The first solve of a process leaves a core idle while Java compiles it, and is usually the one that is saved. */
    private static final AtomicBoolean FIRST_SOLVE = new AtomicBoolean(true);

    private final Recipe recipe;
    private final Kit kit;
    private final RawSource source;

    /** The recipe's own file and its station profile's, which were read with it. */
    private final List<Path> recipeFiles;

    private SolveJob(Recipe recipe, Kit kit, RawSource source, List<Path> recipeFiles) {
        // Checked here, since the wizard shows only the kit's standards and would never solve a misspelt one.
        recipe.measurements().keySet().forEach(kit::standard);
        this.recipe = recipe;
        this.kit = kit;
        this.source = source;
        this.recipeFiles = recipeFiles;
    }

    /** Reads a recipe, with the kit and any station profile that it names. */
    public static SolveJob read(Path recipeFile) {
        Path folder = recipeFile.resolveSibling("");
        List<Path> read = new ArrayList<>(List.of(recipeFile));
        Recipe recipe = RecipeFormat.parse(InputFiles.read(recipeFile), recipeFile.toString(), path -> {
            Path profile = InputFiles.resolve(folder, path);
            read.add(profile);
            return StationProfiles.read(profile);
        });
        return new SolveJob(recipe, Kits.load(recipe.kit(), folder), RawSource.in(folder), List.copyOf(read));
    }

    /** For a recipe and a kit that are in no file. Relative paths start from the folder. */
    public static SolveJob of(Recipe recipe, Kit kit, Path folder) {
        return new SolveJob(recipe, kit, RawSource.in(folder), List.of());
    }

    /** The job that made a calibration, on the raw files that it holds. */
    public static SolveJob of(CalibrationFile calibration) {
        return new SolveJob(calibration.recipe(), calibration.kit(), RawSource.in(calibration), List.of());
    }

    /** Another recipe and kit on the same files, which are parsed again only if their bytes have changed. */
    public SolveJob with(Recipe newRecipe, Kit newKit) {
        return new SolveJob(newRecipe, newKit, source.keeping(newRecipe.paths()), recipeFiles);
    }

    /** The same job with its settings changed. */
    public SolveJob with(UnaryOperator<Settings> change) {
        return with(recipe.withSettings(change.apply(recipe.settings())), kit);
    }

    public Recipe recipe() {
        return recipe;
    }

    public Kit kit() {
        return kit;
    }

    /** Reads the raw files and solves. */
    public CalibrationFile solve() {
        return solve(share -> {});
    }

    /** The same with the progress of a general fit, which is told the finished share from any thread, and cancels by throwing. */
    public CalibrationFile solve(DoubleConsumer progress) {
        return solve(() -> WholeSweep.of(recipe, source), progress);
    }

    /** As release 0.2.0 did, which cropped the files to the band first. */
    CalibrationFile solveOnBandAlone() {
        return solve(WholeSweep::ignored, share -> {});
    }

    private CalibrationFile solve(Supplier<WholeSweep> whole, DoubleConsumer progress) {
        RawFiles files = new RawFiles(recipe, source);
        if (FIRST_SOLVE.getAndSet(false)) {
            ArchivePart.deflateAhead(List.copyOf(files.contents().values()));
        }
        Kit defined = kitWithData();
        Calibration solved;
        try {
            solved = Solver.solve(defined, whole.get().around(files.readings()), recipe.settings(), progress);
        } catch (InputException refused) {
            throw files.explained(refused, defined);
        }
        Calibration withNotes = Findings.attach(
                solved,
                Stream.concat(
                                files.findings(defined, solved).stream(),
                                solved.findings().stream().filter(finding -> !files.rulesOut(finding)))
                        .toList());
        boolean simulated = files.simulated()
                || usesSimulatedModel()
                || ImpedanceTableUse.by(solved, defined)
                        .filter(table -> table.origin().simulated())
                        .isPresent()
                || KitLine.takenBy(solved, defined)
                        .flatMap(line -> line.storedWithin(solved.grid()))
                        .filter(stored -> stored.model().origin().simulated())
                        .isPresent()
                || usedIds()
                        .flatMap(id -> defined.standard(id).tabulated().stream())
                        .flatMap(standard -> standard.data().stream())
                        .anyMatch(StandardData::isSimulated);
        CalibrationContent content =
                new CalibrationContent(withNotes, recipe, defined, files.contents(), simulated, Product.version());
        return CalibrationAccess.get().create(content, null);
    }

    /** The kit with the data of every standard in use, which is read now unless it came with the kit. */
    private Kit kitWithData() {
        Kit defined = kit;
        for (String id : usedIds().toList()) {
            defined = defined.with(
                    id,
                    InputException.naming(
                            "The data of \"" + id + "\"",
                            () -> kit.standard(id).withData(standard -> KitData.read(standard, kitFolder()))));
        }
        return defined;
    }

    private Stream<String> usedIds() {
        return recipe.measurements().keySet().stream()
                .filter(id -> recipe.settings().method().uses(kit.standard(id).type()));
    }

    private Path kitFolder() {
        return source.file(recipe.kit())
                .filter(Files::isRegularFile)
                .map(file -> file.resolveSibling(""))
                .orElse(source.folder());
    }

    /** Reads the raw files, for an uncertainty budget. */
    Problem problem() {
        RawFiles files = new RawFiles(recipe, source);
        WholeSweep whole = WholeSweep.of(recipe, source);
        return whole.widened(files.problem(kitWithData(), whole.around(files.readings())));
    }

    private boolean usesSimulatedModel() {
        return MethodDefinition.of(recipe.settings().method()).has(Trait.ATTENUATOR_MODEL)
                && recipe.measurements().keySet().stream()
                        .map(kit::standard)
                        .anyMatch(standard -> standard instanceof Standard.Attenuator pad
                                && pad.model().orElse(null) instanceof MeasuredModel model
                                && model.origin().simulated());
    }

    /** Saves atomically, and never over one of its {@link #inputs}. */
    public void save(CalibrationFile solved, Path target) {
        CalibrationAccess.get().save(solved, target, inputs());
    }

    /** The files that it reads. */
    public List<Path> inputs() {
        Stream<Path> named = Stream.concat(Stream.of(recipe.kit()), recipe.paths().stream())
                .flatMap(path -> source.file(path).stream());

        return Stream.of(recipeFiles.stream(), named, Kits.dataFiles(kit, kitFolder()))
                .flatMap(files -> files)
                .map(InputFiles::withoutPorts)
                .filter(Files::exists)
                .toList();
    }
}

package org.wafercal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.wafercal.calibration.Settings;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.KitFormat;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.io.RecipeFormat;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.workflow.SolveJob;

/**
 * Lines on lossy silicon behind probe pads, and an ideal probe-tip substrate, on one analyser. All is built from circuit
 * theory and shares no formula with the solvers or the simulator. Tests change its fields before they solve.
 */
public final class SiliconBench {
    public static final double THRU = 400e-6;
    public static final List<Double> LINES = List.of(1.1e-3, 2.6e-3, 6.6e-3);

    /** An amplifier's S-parameters at 50 Ω. */
    public static final Matrix2 DEVICE =
            new Matrix2(new Complex(0.3, -0.2), new Complex(0.04, 0.03), new Complex(-1.5, 2), new Complex(-0.1, 0.45));

    private static final Complex FIFTY = Complex.real(50);

    public FrequencyGrid grid = FrequencyGrid.linear(1e9, 40e9, 79);

    /** The pad is this capacitance to ground, through the substrate's resistance. */
    public double padCapacitance = 40e-15;

    public double padResistance = 60;

    /** Between the tip and that shunt, which makes the pad asymmetric. */
    public double padInductance;

    /** Of the real and of the imaginary part of every raw value. */
    public double noise;

    /** Draws the noise. */
    public Random random = new Random(1);

    /** What the short on silicon really is: −1 is the short that the kit states. */
    public double reflect = -1;

    /** R + jωL in Ω/m, with the skin effect. */
    public Complex series(int point) {
        Complex skin = new Complex(1, grid.hertz(point) / 4e9).sqrt().times(2500);
        return skin.plus(Complex.imaginary(grid.omega(point) * 4e-7));
    }

    /** G + jωC in S/m: the oxide's capacitance in series with the silicon's C and G, beside that of the air. */
    public Complex shunt(int point) {
        double omega = grid.omega(point);
        Complex oxide = Complex.imaginary(omega * 3e-10).reciprocal();
        Complex silicon = new Complex(12, omega * 1.3e-10).reciprocal();
        return oxide.plus(silicon).reciprocal().plus(Complex.imaginary(omega * 3e-11));
    }

    public Complex gamma(int point) {
        return zc(point).times(shunt(point));
    }

    public Complex zc(int point) {
        return series(point).dividedBy(shunt(point)).sqrt();
    }

    /** In siemens. */
    public Complex padAdmittance(int point) {
        Complex capacitor = Complex.imaginary(grid.omega(point) * padCapacitance);
        return capacitor.dividedBy(Complex.ONE.plus(capacitor.times(padResistance)));
    }

    /** A length of the line at 50 Ω. */
    public Matrix2 line(int point, double length) {
        Complex step = zc(point).minus(FIFTY).dividedBy(zc(point).plus(FIFTY));
        Complex way = gamma(point).times(-length).exp();
        Complex loop = Complex.ONE.minus(step.times(step).times(way).times(way));
        return symmetric(
                step.times(Complex.ONE.minus(way.times(way))).dividedBy(loop),
                way.times(Complex.ONE.minus(step.times(step))).dividedBy(loop));
    }

    /** A series impedance at 50 Ω. */
    public static Matrix2 inSeries(Complex ohms) {
        Complex sum = ohms.plus(Complex.real(100));
        return symmetric(ohms.dividedBy(sum), Complex.real(100).dividedBy(sum));
    }

    /** A shunt admittance at 50 Ω. */
    public static Matrix2 inShunt(Complex siemens) {
        Complex sum = siemens.times(50).plus(Complex.real(2));
        return symmetric(siemens.times(-50).dividedBy(sum), Complex.real(2).dividedBy(sum));
    }

    /** The raw measurement of something that lies between the probe tips, given at 50 Ω. */
    public Network raw(IntFunction<Matrix2> atTips) {
        Network terms = switchTerms();
        List<Matrix2> read = new ArrayList<>();
        for (int i = 0; i < grid.size(); i++) {
            Matrix2 s = Checks.connect(Checks.connect(box(i, 1), atTips.apply(i)), box(i, 1.3));
            read.add(Checks.withSwitchTerms(s, terms.s(i).m21(), terms.s(i).m12())
                    .plus(new Matrix2(drawn(), drawn(), drawn(), drawn())));
        }
        return Network.twoPort(grid, read::get);
    }

    /** The same for something between the pads. */
    public Network rawBehindPads(IntFunction<Matrix2> inner) {
        return raw(i -> {
            Matrix2 inductor = inSeries(Complex.imaginary(grid.omega(i) * padInductance));
            Matrix2 pad = inShunt(padAdmittance(i));
            return Stream.of(pad, inner.apply(i), pad, inductor).reduce(inductor, Checks::connect);
        });
    }

    /** The same for something at the thru's centre. */
    public Network rawAtCentre(IntFunction<Matrix2> device) {
        return rawBehindPads(i ->
                Checks.connect(Checks.connect(line(i, THRU / 2), device.apply(i)), line(i, THRU / 2)));
    }

    public Network switchTerms() {
        return Network.twoPort(
                grid,
                i -> new Matrix2(
                        Complex.ZERO,
                        Complex.polar(0.1, grid.hertz(i) * 1e-9),
                        Complex.polar(0.15, 1 - grid.hertz(i) * 2e-9),
                        Complex.ZERO));
    }

    /** The thru, "line-1" to "line-3", and a short at the thru's centre. It states no capacitance. */
    public Kit kit() {
        Map<String, Standard> standards = new LinkedHashMap<>();
        standards.put("thru", new Standard.Line(Standard.Type.THRU, THRU));
        LINES.forEach(
                length -> standards.put("line-" + standards.size(), new Standard.Line(Standard.Type.LINE, length)));
        standards.put("short", new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.empty(), 0));
        return new Kit("Silicon", Optional.of(new LineMedium(8, OptionalDouble.empty())), standards);
    }

    /** The raw measurements of {@link #kit}, in a map that the test may alter. */
    public Map<String, Network> standards() {
        Map<String, Network> raw = new LinkedHashMap<>();
        raw.put("thru", rawBehindPads(i -> line(i, THRU)));
        LINES.forEach(length -> raw.put("line-" + raw.size(), rawBehindPads(i -> line(i, length))));
        raw.put("short", rawAtCentre(i -> symmetric(Complex.real(reflect), Complex.ZERO)));
        return raw;
    }

    /** A thru of 1 ps, and a short, an open and a match that are ideal at the tips. */
    public static Kit tipsKit() {
        String json = """
                {"format": "wafercal-kit/1", "name": "Probe tips", "standards": {
                  "thru": {"type": "thru", "delay": "1 ps"},
                  "short": {"type": "short"},
                  "open": {"type": "open"},
                  "match": {"type": "match", "resistance": "50 ohm"}}}""";
        return KitFormat.parse(json.getBytes(StandardCharsets.UTF_8), "tips");
    }

    /** The raw measurements of {@link #tipsKit}. */
    public Map<String, Network> tipsStandards() {
        Map<String, Network> raw = new LinkedHashMap<>();
        raw.put("thru", raw(i -> symmetric(Complex.ZERO, Complex.polar(1, -grid.omega(i) * 1e-12))));
        raw.put("short", raw(i -> symmetric(Complex.real(-1), Complex.ZERO)));
        raw.put("open", raw(i -> symmetric(Complex.ONE, Complex.ZERO)));
        raw.put("match", raw(i -> symmetric(Complex.ZERO, Complex.ZERO)));
        return raw;
    }

    /** Writes a kit, its raw files, the switch terms and "recipe.json" into a folder, and gives the recipe's path. */
    public Path write(Path folder, Settings settings, Kit kit, Map<String, Network> standards) {
        Map<String, Reading> readings = new LinkedHashMap<>();
        standards.forEach((id, raw) -> readings.put(id, write(folder, id, raw)));
        Optional<Reading> switchTerms = Optional.of(write(folder, "switch-terms", switchTerms()));
        Recipe recipe = new Recipe(settings, "kit.json", readings, switchTerms, Optional.empty(), Recipe.Band.WHOLE);
        write(folder.resolve("kit.json"), KitFormat.toBytes(kit));
        return write(folder.resolve("recipe.json"), RecipeFormat.toBytes(recipe));
    }

    public CalibrationFile solve(Path folder, Settings settings, Kit kit, Map<String, Network> standards) {
        return SolveJob.read(write(folder, settings, kit, standards)).solve();
    }

    private static Reading write(Path folder, String id, Network raw) {
        TouchstoneFile file = new TouchstoneFile(raw, List.of(TouchstoneFile.SIMULATED), List.of());
        write(folder.resolve(id + ".s2p"), file.toBytes(TouchstoneFile.Version.ONE));
        return new Reading.Single(id + ".s2p");
    }

    private static Path write(Path file, byte[] content) {
        try {
            Files.createDirectories(file.resolveSibling(""));
            return Files.write(file, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each term turns with a delay of its own, as behind real cables. */
    private Matrix2 box(int point, double scale) {
        double turn = -grid.omega(point) * 1e-10 * scale;
        return new Matrix2(
                Complex.polar(0.08 * scale, turn + 1),
                Complex.polar(0.7, 3 * turn),
                Complex.polar(0.8, 3 * turn + scale),
                Complex.polar(0.12, 1.7 * turn));
    }

    private Complex drawn() {
        return new Complex(random.nextGaussian(), random.nextGaussian()).times(noise);
    }

    private static Matrix2 symmetric(Complex reflection, Complex transmission) {
        return new Matrix2(reflection, transmission, transmission, reflection);
    }
}

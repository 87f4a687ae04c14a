package org.wafercal.workflow.pads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wafercal.Checks.assertRefused;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.Checks;
import org.wafercal.SiliconBench;
import org.wafercal.analysis.device.DeviceUncertainties;
import org.wafercal.analysis.device.GainLimit;
import org.wafercal.analysis.device.TransistorGains;
import org.wafercal.analysis.pads.Dummy;
import org.wafercal.analysis.pads.PadMethod;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.RawForm;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.points.RawForms;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.files.NetworkFormat;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.io.sweeps.Variable;
import org.wafercal.kit.shared.Maps;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.Landing;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.LinearUncertainty;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.workflow.Corrections;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.UncertaintyStudy;
import org.wafercal.workflow.simulated.SiliconSimulation;
import org.wafercal.workflow.simulated.SimulatedFolder;

/** From files to uncertainties. That the numbers themselves are true is shown by SharedCalibrationTest. */
class ChainUncertaintyTest {
    private static final InputUncertainty SOURCES = InputUncertainty.NONE
            .with(UncertaintySource.NOISE, 1e-4)
            .with(UncertaintySource.DRIFT, 2e-4)
            .with(UncertaintySource.CONTACT, 0.1e-15)
            .with(UncertaintySource.DEFINITIONS, 0.002);
    private static final MonteCarlo.Progress SILENT = MonteCarlo.Progress.NONE;

    private final SiliconBench bench = new SiliconBench();

    @TempDir
    Path folder;

    ChainUncertaintyTest() {
        bench.grid = FrequencyGrid.linear(5e9, 40e9, 8);
    }

    @ParameterizedTest
    @EnumSource(PadMethod.class)
    void correctedFilesHaveTheUncertaintyOfTheirRawOnes(PadMethod method) {
        CalibrationFile calibration = solve(Method.SOLT, SOURCES);
        Map<Dummy, ChainFile> dummies = new EnumMap<>(Dummy.class);
        method.dummies().forEach(kind -> dummies.put(kind, dummy(kind)));
        DeviceChain ofRaw = new DeviceChain(Optional.of(calibration), Optional.of(method), dummies);
        DeviceChain ofCorrected = new DeviceChain(
                Optional.of(calibration),
                Optional.of(method),
                Maps.mapValues(dummies, (kind, file) -> corrected(calibration, file)));

        Budget expected = budget(ofRaw, device());

        Checks.assertClose(
                expected.total().network(),
                ofRaw.apply(device()).sweeps().get(0).after(),
                1e-12);
        assertSame(budget(ofCorrected, corrected(calibration, device())), expected);
        assertSame(budget(ofRaw, corrected(calibration, device())), expected);
    }

    @ParameterizedTest
    @EnumSource(names = {"SOLT", "ONE_PORT", "ONE_PATH"})
    void withoutPadsItIsTheBudgetOfTheRawFile(Method method) {
        CalibrationFile calibration = solve(method, SOURCES);
        ChainFile raw = method == Method.ONE_PORT ? dummy(Dummy.OPEN) : device();
        DeviceChain chain = alone(calibration);

        Budget expected = UncertaintyStudy.of(calibration)
                .budget(chain.apply(raw).sweeps().get(0).device().raw().orElseThrow());

        assertSame(budget(chain, raw), expected);
        assertSame(budget(chain, corrected(calibration, raw)), expected);
        assertThat(budget(chain, raw).notes()).isEqualTo(expected.notes());
    }

    @Test
    void aFlippedDeviceKeepsTheContactsOfBothLandings() throws IOException {
        CalibrationFile calibration = solve(Method.ONE_PATH, SOURCES);
        Network forward = bench.raw(i -> SiliconBench.DEVICE);
        Matrix2 s = SiliconBench.DEVICE;
        Network flipped = bench.raw(i -> new Matrix2(s.m22(), s.m21(), s.m12(), s.m11()));
        TouchstoneFile corrected = Corrections.correct(
                calibration,
                new Reading.Flipped(saved("forward.s2p", forward), saved("flipped.s2p", flipped)),
                OptionalInt.empty());

        assertSame(
                budget(alone(calibration), ChainFile.of("device.s2p", corrected.toBytes(TouchstoneFile.Version.ONE))),
                UncertaintyStudy.of(calibration)
                        .budget(new RawDevice(
                                List.of(RawForms.joined(forward, flipped)), OptionalInt.empty(), RawForm.FLIPPED)));
    }

    @Test
    void aOnePortOnPortTwoLosesItsPadsAsTheChainRemovesThem() {
        CalibrationFile calibration = solve(Method.SOLT, SOURCES);
        Function<Complex, ChainFile> load = end -> {
            Network both = bench.rawBehindPads(i -> Matrix2.diagonal(end, end));
            return file("load.s1p", Network.onePort(bench.grid, i -> both.s(i).m22()));
        };
        DeviceChain chain = new DeviceChain(
                Optional.of(calibration),
                Optional.of(PadMethod.OPEN),
                Map.of(Dummy.OPEN, load.apply(Complex.ONE)),
                OptionalInt.of(2));
        ChainResult result = chain.apply(load.apply(new Complex(0.3, 0.2)));
        ChainUncertainty uncertainty = ChainUncertainty.required(chain);

        Checks.assertClose(
                uncertainty.budget(result, 0).total().network(),
                Network.onePort(bench.grid, i -> new Complex(0.3, 0.2)),
                1e-9);
        assertThat(uncertainty.verdicts(result, uncertainty.monteCarlo(result, 500, 1, SILENT)))
                .singleElement()
                .asString()
                .startsWith("Monte Carlo agrees");
    }

    @Test
    void termsOfOneFrequencyShareItsNoise() {
        DeviceChain chain = open(solve(Method.SOLT, SOURCES), dummy(Dummy.OPEN));
        ChainResult result = chain.apply(device());
        ChainUncertainty uncertainty = ChainUncertainty.required(chain);
        DeviceUncertainties derived = uncertainty.ofSweep(result, 0);
        DeviceUncertainties.Term gain =
                new DeviceUncertainties.Term(3, s -> s.m21().im());

        double single = uncertainty.budget(result, 0).total().standard(3, 3);

        assertThat(derived.ofSum(List.of(gain))).isCloseTo(single, withinPercentage(1e-4));
        assertThat(derived.ofSum(List.of(gain, gain))).isCloseTo(2 * single, withinPercentage(1e-4));
        assertThat(derived.at(3, s -> Math.sqrt(-s.m21().abs()))).isNaN();
    }

    /** The dummy of the second bias has twice the capacitance, so the first one's would give another result. */
    @Test
    void eachSweepHasItsOwnDummyTablesAndTrials() {
        CalibrationFile calibration = solve(Method.SOLT, SOURCES);
        List<Network> devices = new ArrayList<>();
        List<Network> opens = new ArrayList<>();
        for (double farads : new double[] {40e-15, 80e-15}) {
            bench.padCapacitance = farads;
            devices.add(bench.rawBehindPads(i -> SiliconBench.DEVICE));
            opens.add(bench.rawBehindPads(i -> Matrix2.IDENTITY));
        }
        DeviceChain chain = open(calibration, sweeps("open.mdf", opens));
        ChainResult result = chain.apply(sweeps("device.mdf", devices));
        ChainUncertainty uncertainty = ChainUncertainty.required(chain);
        List<Double> shares = new CopyOnWriteArrayList<>();

        List<MonteCarlo> runs = uncertainty.monteCarlo(result, 500, 1, shares::add);

        for (int n = 0; n < 2; n++) {
            Checks.assertClose(
                    uncertainty.budget(result, n).total().network(),
                    Network.twoPort(bench.grid, i -> SiliconBench.DEVICE),
                    1e-9);
        }
        assertThat(uncertainty.verdicts(result, runs))
                .singleElement()
                .asString()
                .startsWith("Monte Carlo agrees");
        assertThat(Collections.max(shares)).isEqualTo(1);
        Map<String, byte[]> files = uncertainty.files(result, runs);
        assertThat(files.keySet())
                .containsExactly(
                        "device-sweep-1.uncertainty.csv",
                        "device-sweep-1.sdatcv",
                        "device-sweep-2.uncertainty.csv",
                        "device-sweep-2.sdatcv");
        assertThat(new String(files.get("device-sweep-2.uncertainty.csv"), StandardCharsets.UTF_8))
                .startsWith("frequency_hz,s11_re,s11_im,u_s11_re,u_s11_im")
                .contains("u_s21_re_monteCarlo");
    }

    /** Each file's own uncertainty is carried through the removal, and the three are added in quadrature. */
    @Test
    void filesTakenAsIndependentWouldDoubleTheUncertaintyOfTheTransitFrequency() {
        SiliconSimulation.writeTo(
                folder,
                new SimulatedFolder(FrequencyGrid.linear(2e9, 45e9, 74), Imperfections.TYPICAL, 2010, Landing.FIRST));
        InputUncertainty sources = InputUncertainty.NONE
                .with(UncertaintySource.NOISE, 1e-4)
                .with(UncertaintySource.CONTACT, 0.1e-15)
                .with(UncertaintySource.PLACEMENT, 1e-6)
                .with(UncertaintySource.LINE_LENGTH, 2e-6)
                .with(UncertaintySource.LINE_CAPACITANCE, 1e-12)
                .with(UncertaintySource.REFLECT_ASYMMETRY, 3e-6);
        CalibrationFile calibration = SolveJob.read(folder.resolve("tips.recipe.json"))
                .with(settings -> settings.withUncertainty(sources))
                .solve();
        Function<String, ChainFile> file =
                name -> ChainFile.read(folder.resolve("devices").resolve(name));
        DeviceChain chain = new DeviceChain(
                Optional.of(calibration),
                Optional.of(PadMethod.OPEN_SHORT),
                Map.of(Dummy.OPEN, file.apply("open-dummy.s2p"), Dummy.SHORT, file.apply("short-dummy.s2p")));
        ChainResult result = chain.apply(file.apply("transistor.mdm#sweep=8"));
        ChainResult.Sweep sweep = result.sweeps().get(0);
        List<PaddedSweep> files =
                List.of(sweep.device(), sweep.dummies().get(0), sweep.dummies().get(1));
        LinearUncertainty linear = UncertaintyStudy.of(calibration).linear();
        DeviceUncertainties independent = terms -> Math.sqrt(IntStream.range(0, files.size())
                .mapToDouble(n -> {
                    Map<Integer, ToDoubleFunction<Matrix2>> ofFile = new TreeMap<>();
                    terms.forEach(term -> ofFile.put(term.point(), s -> {
                        List<Matrix2> all = Lists.of(
                                3, k -> k == n ? s : files.get(k).network().s(term.point()));
                        return term.value()
                                .applyAsDouble(result.method().orElseThrow().remove(2, all.get(0), all.subList(1, 3)));
                    }));
                    return Math.pow(
                            linear.ofSums(files.get(n).raw().orElseThrow()).applyAsDouble(ofFile), 2);
                })
                .sum());
        ToDoubleFunction<DeviceUncertainties> ofTransit = known -> TransistorGains.of(sweep.after(), Optional.of(known))
                .extrapolate(GainLimit.FT, Optional.of(new Band(15e9, 30e9)))
                .calibration();

        double shared = ofTransit.applyAsDouble(ChainUncertainty.required(chain).ofSweep(result, 0));

        assertThat(shared).isPositive().isLessThan(ofTransit.applyAsDouble(independent) / 2);
    }

    @Test
    void aCalibrationWithoutSourcesGivesNoZero() {
        DeviceChain chain = open(solve(Method.SOLT, InputUncertainty.NONE), dummy(Dummy.OPEN));

        assertThat(ChainUncertainty.ifStated(chain, SILENT)).isEmpty();
        assertThat(ChainUncertainty.ifStated(DeviceChain.NONE, SILENT)).isEmpty();
        assertRefused(() -> ChainUncertainty.required(chain), "no source", "solve again");
        assertRefused(() -> ChainUncertainty.required(DeviceChain.NONE), "calibration");
    }

    @Test
    void aFileThatHasChangedSinceItsCorrectionIsRefused() {
        CalibrationFile calibration = solve(Method.SOLT, SOURCES);
        DeviceChain chain = alone(calibration);
        byte[] bytes = chain.apply(device()).file().getValue();
        TouchstoneFile corrected = TouchstoneFile.parse(bytes, "device.s2p");
        Function<Network, ChainFile> changed = network -> ChainFile.of(
                "device.s" + network.ports() + "p",
                new TouchstoneFile(network, corrected.comments(), List.of()).toBytes(TouchstoneFile.Version.ONE));
        Network network = corrected.network();
        byte[] bare =
                open(calibration, dummy(Dummy.OPEN)).apply(device()).file().getValue();

        assertRefused(() -> budget(chain, ChainFile.of("bare.s2p", bare)), "bare.s2p", "pads");
        assertRefused(() -> budget(chain, changed.apply(network.renormalised(75))), "renormalised", "raw file");
        assertRefused(
                () -> budget(chain, changed.apply(network.croppedTo(FrequencyGrid.linear(5e9, 20e9, 4)))),
                "frequencies");
        assertRefused(
                () -> budget(
                        chain,
                        changed.apply(
                                Network.onePort(bench.grid, i -> network.s(i).m22()))),
                "port");
        assertRefused(() -> budget(chain, ChainFile.of("device.s2p#2,1", bytes)), "port");
    }

    private static void assertSame(Budget actual, Budget expected) {
        Checks.assertClose(actual.total().network(), expected.total().network(), 1e-10);
        assertThat(actual.bySource().keySet()).isEqualTo(expected.bySource().keySet());
        expected.bySource().forEach((source, share) -> {
            for (int i = 0; i < share.network().grid().size(); i++) {
                for (int part = 0; part < share.parts(); part++) {
                    assertThat(actual.bySource().get(source).standard(i, part))
                            .isCloseTo(
                                    share.standard(i, part),
                                    within(1e-4 * expected.total().standard(i, part)));
                }
            }
        });
    }

    private static Budget budget(DeviceChain chain, ChainFile device) {
        return ChainUncertainty.required(chain).budget(chain.apply(device), 0);
    }

    private static DeviceChain alone(CalibrationFile calibration) {
        return new DeviceChain(Optional.of(calibration), Optional.empty(), Map.of());
    }

    private static DeviceChain open(CalibrationFile calibration, ChainFile open) {
        return new DeviceChain(Optional.of(calibration), Optional.of(PadMethod.OPEN), Map.of(Dummy.OPEN, open));
    }

    private static ChainFile corrected(CalibrationFile calibration, ChainFile raw) {
        Map.Entry<String, byte[]> file = alone(calibration).apply(raw).file();
        return ChainFile.of(file.getKey(), file.getValue());
    }

    private CalibrationFile solve(Method method, InputUncertainty sources) {
        Map<String, Network> standards = bench.tipsStandards();
        standards.keySet().removeIf(id -> method == Method.ONE_PORT && id.equals("thru"));
        return bench.solve(folder, Settings.of(method).withUncertainty(sources), SiliconBench.tipsKit(), standards);
    }

    private ChainFile device() {
        return file("device.s2p", bench.rawBehindPads(i -> SiliconBench.DEVICE));
    }

    private ChainFile dummy(Dummy kind) {
        return file(kind.id() + ".s2p", bench.rawBehindPads(i -> switch (kind) {
            case OPEN -> Matrix2.IDENTITY;
            case SHORT -> Matrix2.IDENTITY.times(Complex.polar(1, Math.PI - bench.grid.omega(i) * 1e-12));
            case THRU -> SiliconBench.inSeries(new Complex(2, bench.grid.omega(i) * 50e-12));
        }));
    }

    private Reading saved(String name, Network raw) throws IOException {
        byte[] bytes = new TouchstoneFile(raw, List.of(), List.of()).toBytes(TouchstoneFile.Version.ONE);
        return new Reading.Single(Files.write(folder.resolve(name), bytes).toString());
    }

    private static ChainFile file(String name, Network raw) {
        return ChainFile.of(name, new TouchstoneFile(raw, List.of(), List.of()).toBytes(TouchstoneFile.Version.ONE));
    }

    private static ChainFile sweeps(String name, List<Network> raws) {
        List<FileSweep> sweeps = Lists.of(
                raws.size(),
                n -> new FileSweep(
                        List.of(Variable.parse("vg", String.valueOf(n))),
                        new TouchstoneFile(raws.get(n), List.of(), List.of()),
                        Map.of()));
        return ChainFile.of(name, NetworkFormat.write(new SweepFile(sweeps, List.of()), Path.of(name)));
    }
}

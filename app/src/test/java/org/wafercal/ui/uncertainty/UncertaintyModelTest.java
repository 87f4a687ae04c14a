package org.wafercal.ui.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.cli.Run;
import org.wafercal.ui.ModelTest;
import org.wafercal.ui.analysis.PanelTest;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.uncertainty.Budget;

class UncertaintyModelTest extends ModelTest {
    private UncertaintyModel model;

    @BeforeEach
    void chooseACalibrationAndADevice() {
        Run.succeeding("simulate", "--from", "4GHz", "--to", "22GHz", "--points", "19", "-o", folder);
        add(ItemType.CALIBRATION, PanelTest.solve(folder, "trl"));
        model = make(() -> new UncertaintyModel(PageState.of(UncertaintyPage.KIND), services));
    }

    @Test
    void aStandardAsTheDeviceIsNoted() {
        assertThat(notesOn("amplifier")).doesNotContain("own reading");
        assertThat(notesOn("thru")).contains("own reading of \"thru\"");
    }

    @Test
    void anExampleIsMarkedUntilItIsChangedAlsoAfterReopening() {
        act(model.sources::fillBlanksWithExamples);
        PageState stored = model.state();
        assertThat(stored.values())
                .containsAllEntriesOf(
                        Map.of("example.noise", "true", "source.noise", "0.0001", "port", "0", "coverage", "USUAL"));

        UncertaintyModel again = make(() -> new UncertaintyModel(stored, services));
        assertThat(again.state()).isEqualTo(stored);
        act(() -> again.sources.form.type(SourcesDraft.field(UncertaintySource.NOISE), "-1"));
        assertThat(again.state().values()).doesNotContainKey("example.noise").containsKey("example.placement");
        assertThatThrownBy(again.sources::value).hasMessageEndingWith(": a standard uncertainty must be zero or more.");
        act(again::revert);
        assertThat(again.sources.value().examples()).isEmpty();
        assertThat(again.edited.get()).isFalse();
    }

    @Test
    void aCertificateThatCannotBeReadLeavesTheOneBefore() {
        Path certificate = folder.resolve("truth/series-resistor.s2p");
        act(() -> model.readCertificate(certificate));
        act(() -> model.readCertificate(folder.resolve("kit.json")));
        assertThat(dialogs.told).singleElement().asString().contains("kit.json");
        assertThat(model.form.get(UncertaintyModel.CERTIFICATE).name()).isEqualTo("series-resistor.s2p");
        assertThat(model.certified.get().orElseThrow()).isPresent();
        assertThat(model.inputs()).contains(certificate);
    }

    /** As Verify opens the page. */
    @Test
    void aCalibrationThatIsNotInTheProjectOpensWithItsDeviceAndAnEstimate() {
        PageState state = PageState.of(UncertaintyPage.KIND)
                .with("calibration", ItemType.CALIBRATION.read(PanelTest.solve(folder, "multiline-trl")))
                .with("device.0", ItemType.MEASUREMENT.read(folder.resolve("raw/amplifier.s2p")))
                .with("from-data", "true");
        UncertaintyModel opened = make(() -> new UncertaintyModel(state, services));
        assertThat(opened.analysis.get().orElseThrow().budget().origin(UncertaintySource.NOISE))
                .isEqualTo(Budget.Origin.ESTIMATED);
        assertThat(opened.hasUnsavedEntries()).isFalse();
        assertThat(services.project().calibrations()).hasSize(1);
    }

    @Test
    void aRecipesOwnExampleIsMarkedUntilItIsChanged() {
        InputUncertainty marked = new InputUncertainty(
                Map.of(UncertaintySource.PLACEMENT, 7e-6),
                Map.of(),
                false,
                Optional.empty(),
                Set.of(UncertaintySource.PLACEMENT));
        act(() -> model.sources.load(marked));
        assertThat(make(() -> new UncertaintyModel(model.state(), services))
                        .sources
                        .value())
                .isEqualTo(marked);
        act(() -> model.sources.form.type(SourcesDraft.field(UncertaintySource.PLACEMENT), "2 µm"));
        assertThat(model.sources.value().examples()).isEmpty();
    }

    private String notesOn(String device) {
        act(() -> model.readDevice(List.of(folder.resolve("raw/" + device + ".s2p"))));
        return String.join(" ", model.analysis.get().orElseThrow().notes());
    }
}

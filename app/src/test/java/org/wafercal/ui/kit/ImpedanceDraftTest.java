package org.wafercal.ui.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.wafercal.io.KitFormat;
import org.wafercal.io.csv.ImpedanceCsv;
import org.wafercal.io.json.KitKey;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.math.Complex;
import org.wafercal.ui.WindowTest;
import org.wafercal.ui.common.PageState;
import org.wafercal.workflow.Kits;

/** A kit's impedance table, while the kit is being edited. */
class ImpedanceDraftTest extends WindowTest {
    private static final LineImpedanceTable TABLE = ImpedanceCsv.read(
            "frequency_hz,zc_re,zc_im,fault:inconsistent\n1e9,44,-6,0\n2e9,47,3,1\n".getBytes(StandardCharsets.UTF_8),
            "line.csv");
    private static final Kit KIT = Kits.bundled("gaas").withImpedance(TABLE);

    @Test
    void itOutlastsEveryEditAndASavedProject() {
        KitDraft edited = KitDraft.of(KIT)
                .withLine(KitKey.LINE_CAPACITANCE, "")
                .withWaveguide(Optional.empty())
                .withoutWaveguide()
                .withStandards(standards -> standards.remove(1));
        KitDraft restored = KitDraft.restore(edited.storedIn(PageState.of(KitEditorPage.KIND)))
                .orElseThrow();

        assertThat(restored.toKit().impedance()).contains(TABLE);
        assertThat(restored.cautions()).anyMatch(text -> text.startsWith("The impedance table is faulty."));
    }

    @Test
    void theEditorLoadsAndRemovesIt() throws IOException {
        Path csv = Files.writeString(folder.resolve("zc.csv"), "frequency_hz,zc_re,zc_im\n1e9,44,-6\n2e9,47,3\n");
        open(Files.write(folder.resolve("gaas.json"), KitFormat.toBytes(Kits.bundled("gaas"))));
        click("#kit-impedance-load", csv);
        assertThat(text("#kit-impedance")).contains("1 GHz to 2 GHz", "zc.csv", "capacitance is not used");
        click("#kit-export", folder.resolve("with.json"));
        click("#kit-impedance-remove");
        click("#kit-export", folder.resolve("without.json"));

        Files.delete(csv);
        assertThat(Kits.load("with.json", folder).impedance().orElseThrow().at(2e9))
                .isEqualTo(new Complex(47, 3));
        assertThat(Kits.load("without.json", folder)).isEqualTo(Kits.bundled("gaas"));
    }

    @Test
    void withoutItTheKitIsAsBefore() {
        assertThat(KitDraft.of(KIT).toKit()).isEqualTo(KIT);
        assertThat(KitDraft.of(KIT).withImpedance(Optional.empty()).toKit()).isEqualTo(Kits.bundled("gaas"));
    }
}

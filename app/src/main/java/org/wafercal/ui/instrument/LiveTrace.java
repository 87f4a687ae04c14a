package org.wafercal.ui.instrument;

import atlantafx.base.theme.Styles;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.plot.NetworkPlots;

/** The analyser's raw sweep as it runs. It is opaque, and shows only while Live trace is on, so stack it on a preview. */
public final class LiveTrace extends BorderPane {
    private static final String WAITING = "Waiting for the first sweep.";

    public LiveTrace(InstrumentSession session) {
        setId("live-trace");
        ConnectionBar.styled(this, "live-trace");
        NetworkPlots plots = NetworkPlots.preview(WAITING);
        Label title = Controls.paragraph("", Styles.TEXT_BOLD);
        Label simulated = Controls.simulatedBadge();
        simulated.visibleProperty().bind(session.isVirtual);
        HBox header = Controls.row(Controls.stretched(title), simulated);
        header.getStyleClass().add("title");
        setTop(header);
        setCenter(plots);
        session.live.latest.subscribe(now -> {
            title.setText("Live, raw and not saved"
                    + now.map(network -> ": " + network.grid()).orElse(""));
            now.ifPresentOrElse(plots::showRaw, () -> plots.showText(WAITING));
        });
        visibleProperty().bind(session.live.on);
    }
}

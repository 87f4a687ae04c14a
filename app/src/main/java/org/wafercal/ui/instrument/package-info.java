/**
 * Parts that connect a page to an analyser. Sweeps come in and are saved as raw files; error terms go out to it.
 * A page makes one {@code InstrumentSession}, closes it when it closes, and places what it needs:
 *
 * <pre>{@code
 * InstrumentSession session = new InstrumentSession(services, model::kit);
 * setTop(new ConnectionBar(session));
 * setCenter(new StackPane(preview, new LiveTrace(session)));
 * Button measure = MeasureButton.standard(session, id, standard, measured -> {
 *     model.assign(id, measured.reading());
 *     measured.switchTerms().ifPresent(terms -> model.switchTerms.set(Optional.of(terms)));
 * });
 * Button device = MeasureButton.device(session, measured -> verify(measured.files().get(0)));
 * Button upload = UploadButton.of(session, solvedCalibration);
 * }</pre>
 */
@NullMarked
package org.wafercal.ui.instrument;

import org.jspecify.annotations.NullMarked;

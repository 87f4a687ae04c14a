/**
 * Parts that connect a page to an analyser. Sweeps come in and are saved as raw files; error terms go out to it.
 * A page makes one {@code InstrumentSession} and closes it when it closes. It places those of {@code ConnectionBar},
 * {@code LiveTrace}, {@code MeasureButton} and {@code UploadButton} that it needs, which share that session.
 */
@NullMarked
package org.wafercal.ui.instrument;

import org.jspecify.annotations.NullMarked;

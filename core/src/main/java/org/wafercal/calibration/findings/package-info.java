/**
 * The catalogue of findings. A kind and its values go in; a Finding with its severity, code, text, bands and standard
 * comes out.
 */
@NullMarked
package org.wafercal.calibration.findings;

import org.jspecify.annotations.NullMarked;

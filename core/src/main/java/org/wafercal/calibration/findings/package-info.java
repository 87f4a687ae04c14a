/**
 * The catalogue of findings. A kind and its values go in; a Finding with its severity, code, text, bands and standard
 * comes out.
 */
package org.wafercal.calibration.findings;

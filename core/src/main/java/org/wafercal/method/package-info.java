/**
 * Solves a calibration. A kit, raw measurements and settings go into Solver; an immutable calibration with its
 * findings comes out. It selects the standards, solves by trl, lar or known, refers the result to its plane and
 * impedance, and runs the checks. Nothing here reads a file.
 */
@NullMarked
package org.wafercal.method;

import org.jspecify.annotations.NullMarked;

/**
 * The Device page. A device's files come in, with a calibration and dummies if it has them; its figures, its de-embedded
 * files and the commands that repeat it go out.
 */
@NullMarked
package org.wafercal.ui.device;

import org.jspecify.annotations.NullMarked;

/** The four steps from a kit and raw files to a verified calibration. */
@NullMarked
package org.wafercal.ui.wizard;

import org.jspecify.annotations.NullMarked;

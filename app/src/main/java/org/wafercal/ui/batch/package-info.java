/**
 * Correcting many files at once, and watching a folder for new ones. A calibration and raw files come in; corrected
 * files and a list of what became of each go out.
 */
@NullMarked
package org.wafercal.ui.batch;

import org.jspecify.annotations.NullMarked;

/**
 * The four steps from a kit and raw files to a verified calibration. {@code WizardModel} holds the inputs, which
 * {@code FolderIntake} fills from a folder; {@code LiveSolve} turns them into the result that is saved or verified.
 */
@NullMarked
package org.wafercal.ui.wizard;

import org.jspecify.annotations.NullMarked;

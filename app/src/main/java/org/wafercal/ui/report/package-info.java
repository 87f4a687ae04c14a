/**
 * The Report menu. The project and the entries of its dialog come in, and a PDF goes out; a saved file comes in, and
 * the result of verifying it is shown.
 */
@NullMarked
package org.wafercal.ui.report;

import org.jspecify.annotations.NullMarked;

/** The page for lines on a lossy substrate. Two calibrations come in, and Zc goes out, as a table or in a kit. */
@NullMarked
package org.wafercal.ui.line;

import org.jspecify.annotations.NullMarked;

/** A calibration or a project comes in, and a PDF with its verdicts goes out. It needs no display and no font of the system. */
@NullMarked
package org.wafercal.report;

import org.jspecify.annotations.NullMarked;

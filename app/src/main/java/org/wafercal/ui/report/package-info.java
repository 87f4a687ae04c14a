/** The Report menu: writing a PDF report, and verifying a file. */
@NullMarked
package org.wafercal.ui.report;

import org.jspecify.annotations.NullMarked;

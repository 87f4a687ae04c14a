/** The checks of Verify, on a device and on the standards themselves. The window and the report share them. */
@NullMarked
package org.wafercal.report.checks;

import org.jspecify.annotations.NullMarked;

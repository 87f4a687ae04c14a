/** From what a Device page stores to its results, figures and commands. The window and the report share it. */
@NullMarked
package org.wafercal.report.device;

import org.jspecify.annotations.NullMarked;

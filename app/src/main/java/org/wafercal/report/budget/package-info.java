/** The uncertainty that Verify and the report share: which one a calibration has, its sources and its coverage factors. */
@NullMarked
package org.wafercal.report.budget;

import org.jspecify.annotations.NullMarked;

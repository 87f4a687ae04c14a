/** Many corrected devices side by side: values, scatter, limits and outliers. The window and the report share them. */
@NullMarked
package org.wafercal.report.campaign;

import org.jspecify.annotations.NullMarked;

/** What the analysis pages share. Each page is a form, whose state alone decides results that are worked out in the background. */
@NullMarked
package org.wafercal.ui.analysis;

import org.jspecify.annotations.NullMarked;

/** The sample study as a project, with its guide. */
@NullMarked
package org.wafercal.ui.sample;

import org.jspecify.annotations.NullMarked;

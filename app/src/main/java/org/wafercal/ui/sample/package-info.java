/**
 * The results of the sample study come in. Out go a project's items, its stored comparisons, and a guide whose steps
 * open the page that shows each result.
 */
@NullMarked
package org.wafercal.ui.sample;

import org.jspecify.annotations.NullMarked;

/** Correcting many files at once, and watching a folder for new ones. */
@NullMarked
package org.wafercal.ui.batch;

import org.jspecify.annotations.NullMarked;

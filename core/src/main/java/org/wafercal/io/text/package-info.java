/** The text of files. */
@NullMarked
package org.wafercal.io.text;

import org.jspecify.annotations.NullMarked;

/** The json of files. */
@NullMarked
package org.wafercal.io.json;

import org.jspecify.annotations.NullMarked;

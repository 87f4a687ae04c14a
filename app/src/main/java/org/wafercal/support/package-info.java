/**
 * What the command line and the window both need, and the core library does not. Results and failures come in; words
 * for the user and entries in the log go out. The sample study, which both show, is worked through here too.
 */
@NullMarked
package org.wafercal.support;

import org.jspecify.annotations.NullMarked;

/** What the command line and the window both need, and the core library does not. */
@NullMarked
package org.wafercal.support;

import org.jspecify.annotations.NullMarked;

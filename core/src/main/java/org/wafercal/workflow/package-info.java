/** The use cases, which the window and the command line share. */
@NullMarked
package org.wafercal.workflow;

import org.jspecify.annotations.NullMarked;

/** An unexpected exception that a job survives comes in; it goes out to the program's log, if there is one. */
@NullMarked
package org.wafercal.workflow.failure;

import org.jspecify.annotations.NullMarked;

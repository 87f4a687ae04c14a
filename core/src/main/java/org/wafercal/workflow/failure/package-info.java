/** An unexpected exception that a job survives comes in; it goes out to the program's log, if there is one. */
package org.wafercal.workflow.failure;

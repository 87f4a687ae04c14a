/**
 * The use cases, which the window and the command line share. Paths, recipes and analysers go in; calibrations,
 * corrected files and the results of analyses come out, and are saved atomically.
 */
@NullMarked
package org.wafercal.workflow;

import org.jspecify.annotations.NullMarked;

/** The command line. */
@NullMarked
package org.wafercal.cli;

import org.jspecify.annotations.NullMarked;

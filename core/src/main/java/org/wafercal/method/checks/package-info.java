/**
 * A solved calibration goes into each Check, and findings come out. Measurements from which nothing can be solved are
 * refused here too.
 */
@NullMarked
package org.wafercal.method.checks;

import org.jspecify.annotations.NullMarked;

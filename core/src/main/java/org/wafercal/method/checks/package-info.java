/**
 * A solved calibration goes into each Check, and findings come out. Measurements from which nothing can be solved are
 * refused here too.
 */
package org.wafercal.method.checks;

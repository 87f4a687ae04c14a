/**
 * Least squares for the solvers. Equations at one frequency, or residuals over the sweep, go in; the unknowns come
 * out, with how well they are determined.
 */
package org.wafercal.method.fit;

/**
 * Roots and signs. Values that are known only up to their order or sign go in; one choice that is consistent along the
 * sweep comes out, and is recorded for the uncertainty's trials.
 */
package org.wafercal.method.roots;

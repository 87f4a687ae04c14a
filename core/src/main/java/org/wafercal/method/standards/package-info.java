/**
 * A kit and its raw measurements go in; the standards that a method takes come out, free of switch terms and leakage,
 * with what the kit defines them to be.
 */
package org.wafercal.method.standards;

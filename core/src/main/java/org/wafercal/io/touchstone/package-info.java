/**
 * Touchstone 1 and 2, and NIST MultiCal's switch terms. Lines of text come in and a network with its comments goes
 * out, or the other way round.
 */
package org.wafercal.io.touchstone;

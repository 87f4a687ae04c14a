/**
 * The simulator behind the commands of an analyser. A client's bytes go in; replies and entries of the error queue
 * come out. It takes no command from the drivers' code, so that each tests the other.
 */
package org.wafercal.instrument.virtual;

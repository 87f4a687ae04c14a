/**
 * The connection to an analyser. Commands go in, and checked replies come out. Every change is noted, so that the
 * analyser can be put back as it was.
 */
package org.wafercal.instrument.link;

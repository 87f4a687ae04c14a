/** The steps of a job go in, and the commands of a Rohde &amp; Schwarz ZNA, ZNB or ZVA come out. */
package org.wafercal.instrument.rohdeschwarz;

/**
 * The steps of a job that are the same for several makers. A sweep or error terms go in; measurements, or the place of
 * the stored terms, come out. Each maker's package supplies the commands.
 */
package org.wafercal.instrument.driver;

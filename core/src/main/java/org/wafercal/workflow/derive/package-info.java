/** From the result of a device's chain to its figures over all sweeps, with their findings and their tables. */
package org.wafercal.workflow.derive;

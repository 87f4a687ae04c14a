/**
 * A stored calibration comes in. What it does not store goes out: the curves behind a finding, the statistics of its fit,
 * or its terms at another plane and impedance.
 */
package org.wafercal.workflow.evidence;

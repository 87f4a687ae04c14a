/** Two saved calibrations come in. The lines' impedance goes out, as a table or in a kit. */
package org.wafercal.workflow.line;

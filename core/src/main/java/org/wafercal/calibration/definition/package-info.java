/**
 * The one definition of each method. A Method goes in; its standards, options, error model and evidence come out, for
 * the solver, the formats, the wizard and the report.
 */
package org.wafercal.calibration.definition;

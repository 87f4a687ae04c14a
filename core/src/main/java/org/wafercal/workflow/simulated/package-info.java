/** Writes a simulation as a labelled folder, and chooses the files and recipes of the silicon wafer. */
package org.wafercal.workflow.simulated;

package org.wafercal.simulation;

/**
 * One round of landings on a simulated analyser whose error boxes stay as they are.
 *
 * @param round draws other contacts and other noise for each number
 * @param tipCapacitance what this wafer adds at each probe tip, in farads
 */
public record Landing(int round, double tipCapacitance) {
    public static final Landing FIRST = new Landing(0, 0);
}

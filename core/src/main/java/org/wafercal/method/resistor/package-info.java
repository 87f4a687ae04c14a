/**
 * The series resistor as a source of the lines' impedance. Its measurement and a solution in the lines' own Zc go in; Zc
 * in ohms comes out, or what is wrong with the resistor.
 */
package org.wafercal.method.resistor;

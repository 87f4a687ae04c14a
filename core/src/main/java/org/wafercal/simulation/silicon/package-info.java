/** A simulated silicon wafer: lossy lines, pads, dummies, an inductor and a transistor, each from its circuit. */
package org.wafercal.simulation.silicon;

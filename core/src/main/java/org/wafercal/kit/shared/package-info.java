/**
 * Small steps that the kit and every later layer share. Values go in, and come out checked, as text for files and
 * messages, or in a map of the same order.
 */
package org.wafercal.kit.shared;

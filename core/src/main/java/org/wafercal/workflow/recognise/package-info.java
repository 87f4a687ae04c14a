/**
 * Finds which file is which standard. A kit and files go in, and a proposal comes out. The switch terms are set aside,
 * files that make one measurement are joined, and then names and data are weighed against each other.
 */
package org.wafercal.workflow.recognise;

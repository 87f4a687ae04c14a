/** What a set of standards allows, for the fronts to ask before anything is read. */
package org.wafercal.workflow.sets;

/** From a device's S-parameters to what it is: a transistor's gains and limits, or a passive device's elements. */
package org.wafercal.analysis.device;

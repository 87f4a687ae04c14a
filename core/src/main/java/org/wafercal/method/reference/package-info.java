/**
 * A method's error boxes at the thru's centre go in; error terms at the reference plane and impedance that the user
 * asked for come out.
 */
package org.wafercal.method.reference;

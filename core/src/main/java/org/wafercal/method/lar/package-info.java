/**
 * LAR, LAR-L and LARR. A thru, a reflect and an attenuator go in; the error boxes come out, corrected from the
 * attenuator's impedance wherever a model, a line or DC resistances give it.
 */
package org.wafercal.method.lar;

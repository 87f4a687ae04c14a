/**
 * TRL and multiline TRL. Lines and reflects go in; γ and the error boxes in the lines' own Zc come out, with the
 * reference plane at the thru's centre.
 */
package org.wafercal.method.trl;

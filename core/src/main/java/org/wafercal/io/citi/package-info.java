/**
 * CITIfiles. One package of arrays over frequency comes in and named traces go out, or the other way round.
 */
package org.wafercal.io.citi;

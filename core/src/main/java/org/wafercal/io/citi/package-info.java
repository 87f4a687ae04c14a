/**
 * CITIfiles. One package of arrays over frequency comes in and named traces go out, or the other way round.
 */
@NullMarked
package org.wafercal.io.citi;

import org.jspecify.annotations.NullMarked;

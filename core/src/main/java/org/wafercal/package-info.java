/** What every layer of WaferCal shares. */
@NullMarked
package org.wafercal;

import org.jspecify.annotations.NullMarked;

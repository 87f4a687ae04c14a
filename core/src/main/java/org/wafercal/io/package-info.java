/** File formats: Touchstone, kits, recipes, calibrations and tables. */
@NullMarked
package org.wafercal.io;

import org.jspecify.annotations.NullMarked;

/** Services and small controls that every part of the window uses. */
@NullMarked
package org.wafercal.ui.common;

import org.jspecify.annotations.NullMarked;

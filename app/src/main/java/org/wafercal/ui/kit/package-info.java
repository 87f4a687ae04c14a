/** The kit designer, the kit editor, and a kit's trial on the simulator. */
@NullMarked
package org.wafercal.ui.kit;

import org.jspecify.annotations.NullMarked;

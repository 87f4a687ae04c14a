/**
 * The kit designer, the kit editor, and a kit's trial on the simulator. Typed dimensions or an existing kit come in; a
 * kit goes out, to the project or to a file. {@code KitDraft} is a kit in the middle of typing, for the wizard too.
 */
@NullMarked
package org.wafercal.ui.kit;

import org.jspecify.annotations.NullMarked;

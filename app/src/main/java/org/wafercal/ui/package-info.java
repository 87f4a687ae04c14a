/** The workbench's frame. */
@NullMarked
package org.wafercal.ui;

import org.jspecify.annotations.NullMarked;

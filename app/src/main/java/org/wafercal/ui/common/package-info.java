/**
 * What every part of the window uses. The frame's services, the open project and a page's stored state come in; items
 * read from files, and the usual controls and tables, go out. It knows no feature.
 */
@NullMarked
package org.wafercal.ui.common;

import org.jspecify.annotations.NullMarked;

/**
 * The open project: its tree and tabs, and the way to and from its file. Pages' states and the project's items come
 * in; a snapshot of both goes out, as a .wcproj file or as the autosave that is recovered after a crash.
 */
@NullMarked
package org.wafercal.ui.project;

import org.jspecify.annotations.NullMarked;

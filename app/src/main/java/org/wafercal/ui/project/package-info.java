/** The open project: its tabs, its tree, and how it is saved, autosaved and recovered. */
@NullMarked
package org.wafercal.ui.project;

import org.jspecify.annotations.NullMarked;

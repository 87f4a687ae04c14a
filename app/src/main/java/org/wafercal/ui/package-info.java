/**
 * The frame of the workbench: menus, toolbar, start page, and the list of every kind of page. Files and the user's
 * commands come in, and pages open in tabs. Each feature has a package of its own below this one.
 */
@NullMarked
package org.wafercal.ui;

import org.jspecify.annotations.NullMarked;

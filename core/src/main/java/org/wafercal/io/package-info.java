/**
 * The API of the file formats. Bytes or paths come in, and networks, kits, recipes, calibrations and projects go out,
 * or the other way round. Bad content is refused with its file, its line and a remedy. The sub-packages hold one
 * format each, and {@code files} holds their registry.
 */
@NullMarked
package org.wafercal.io;

import org.jspecify.annotations.NullMarked;

/**
 * Files on disk. A file's name or its first lines come in, and the registry gives the reader or the writer of its
 * format.
 */
@NullMarked
package org.wafercal.io.files;

import org.jspecify.annotations.NullMarked;

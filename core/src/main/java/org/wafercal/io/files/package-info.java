/**
 * Files on disk. A file's name or its first lines come in, and the registry gives the reader or the writer of its
 * format.
 */
package org.wafercal.io.files;

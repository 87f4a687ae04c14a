/**
 * What the readers and writers share. The bytes of a text file come in, and lines, correctly rounded numbers and the
 * rows of a sweep go out. The other way, numbers become text with every digit.
 */
package org.wafercal.io.text;

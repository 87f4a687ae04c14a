/**
 * Tables over frequency. The table of an analyser or a script comes in, and named traces go out. The other way,
 * columns of values become a table with one header row.
 */
package org.wafercal.io.csv;

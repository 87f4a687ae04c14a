/**
 * What a save does to the files that are there already. A file that is about to be replaced comes in, and it is told
 * apart as a result of WaferCal or as something to keep. Each change goes out to whoever listens.
 */
package org.wafercal.io.output;

/**
 * The ZIP archives of calibrations (.wcal) and projects (.wcproj). Their content comes in and an archive with a hash
 * for each part goes out, or the other way round. For an audit, two calibrations come in and their differences go
 * out.
 */
package org.wafercal.io.archive;

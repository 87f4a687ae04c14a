/**
 * The general fit: all standards in one weighted least-squares problem at each
 * frequency. Closed forms give its start and its signs. Its residuals give the scatter of the station, for any method.
 */
@NullMarked
package org.wafercal.method.general;

import org.jspecify.annotations.NullMarked;

/**
 * The methods that rely on known standards: SOLT, SOLR, one-port, LRM and LRRM. Their definitions and measurements go
 * in; error boxes at 50 Ω come out.
 */
package org.wafercal.method.known;

/**
 * The files of standards, definitions, fixtures, references and devices come in. The conditions of measurement that
 * their headers state go out, and findings on files that do not belong together.
 */
package org.wafercal.workflow.headers;

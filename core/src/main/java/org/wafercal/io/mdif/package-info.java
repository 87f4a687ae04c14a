/**
 * MDIF. One block of S-parameters comes in and a network with its comments goes out, or the other way round.
 */
package org.wafercal.io.mdif;

/** Points of the data come in, and strokes in pixels go out to a painter: a canvas, an SVG file or a page of a PDF. */
@NullMarked
package org.wafercal.chart.paint;

import org.jspecify.annotations.NullMarked;

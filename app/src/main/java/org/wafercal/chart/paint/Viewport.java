package org.wafercal.chart.paint;

import org.wafercal.math.Complex;

/** An extent of the data, laid over so many pixels. */
public record Viewport(Extent extent, double width, double height) {
    public double pixelX(double x) {
        return (x - extent.left()) / extent.width() * width;
    }

    public double pixelY(double y) {
        return (extent.top() - y) / extent.height() * height;
    }

    public Complex pixel(Complex point) {
        return new Complex(pixelX(point.re()), pixelY(point.im()));
    }

    public boolean shows(Complex point) {
        return contains(pixelX(point.re()), pixelY(point.im()));
    }

    public double dataX(double pixel) {
        return extent.left() + pixel / width * extent.width();
    }

    public double dataY(double pixel) {
        return extent.top() - pixel / height * extent.height();
    }

    public boolean contains(double pixelX, double pixelY) {
        return pixelX >= -1 && pixelX <= width + 1 && pixelY >= -1 && pixelY <= height + 1;
    }
}

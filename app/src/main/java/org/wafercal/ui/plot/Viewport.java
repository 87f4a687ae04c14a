package org.wafercal.ui.plot;

/** An extent of the data, laid over so many pixels. */
record Viewport(Extent extent, double width, double height) {
    double pixelX(double x) {
        return (x - extent.left()) / extent.width() * width;
    }

    double pixelY(double y) {
        return (extent.top() - y) / extent.height() * height;
    }

    double dataX(double pixel) {
        return extent.left() + pixel / width * extent.width();
    }

    double dataY(double pixel) {
        return extent.top() - pixel / height * extent.height();
    }

    boolean contains(double pixelX, double pixelY) {
        return pixelX >= -1 && pixelX <= width + 1 && pixelY >= -1 && pixelY <= height + 1;
    }
}

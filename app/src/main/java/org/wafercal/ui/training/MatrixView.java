package org.wafercal.ui.training;

import javafx.geometry.HPos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.ui.common.Controls;

/** A named 2×2 matrix between brackets. */
final class MatrixView {
    private static final int DECIMALS = 3;

    private MatrixView() {}

    static Node of(String name, Matrix2 matrix) {
        GridPane cells = new GridPane();
        cells.getStyleClass().add("matrix");
        cells.addRow(0, cell(matrix.m11()), cell(matrix.m12()));
        cells.addRow(1, cell(matrix.m21()), cell(matrix.m22()));
        return Controls.row(Controls.label(name + " ="), cells);
    }

    static String text(Complex value) {
        return Texts.number(value.re(), DECIMALS)
                + (value.im() < 0 ? " − j" : " + j")
                + Texts.number(Math.abs(value.im()), DECIMALS);
    }

    private static Node cell(Complex value) {
        Label label = Controls.label(text(value));
        GridPane.setHalignment(label, HPos.RIGHT);
        return label;
    }
}

/**
 * The one way to build a form. Declarations of fields come in; typed values, stored state and controls go out.
 *
 * <p>A {@link org.wafercal.ui.form.Field} is declared once. It reads and writes its value in a {@code PageState},
 * which is immutable, holds the text as typed and needs no window. A {@link org.wafercal.ui.form.Form} holds the state
 * that is being edited, and makes the controls.
 *
 * <pre>{@code
 * static final Field<Double> LENGTH = Field.quantity("length", "Length", Quantity.LENGTH)
 *         .initially("550 µm")
 *         .checked(metres -> metres > 0, "it must be above zero.")
 *         .help("From tip to tip");
 *
 * Form form = new Form(storedState, "line-");
 * Node row = form.row(LENGTH);      // a label, and a text field with the id "line-length"
 * form.type(LENGTH, "2 mm");        // as the user would
 * double metres = form.get(LENGTH); // or an InputException that starts with "Length: "
 * PageState toStore = form.state();
 * }</pre>
 */
@NullMarked
package org.wafercal.ui.form;

import org.jspecify.annotations.NullMarked;

package org.wafercal.ui.analysis;

import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;

/** A page whose whole state is its form's. */
public interface FormPage extends Page {
    Form form();

    @Override
    default PageState state() {
        return form().state();
    }

    @Override
    default void dispose() {
        form().dispose();
    }
}

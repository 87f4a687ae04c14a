package org.wafercal.ui;

import java.util.List;
import javafx.scene.Node;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;

/** The plots of one or more measurements. */
record MeasurementPage(String title, Node node, PageState state) implements Page {
    static final String KIND = "measurements";

    static PageState of(List<Item<TouchstoneFile>> measurements) {
        PageState state = PageState.of(KIND);
        for (Item<TouchstoneFile> measurement : measurements) {
            state = state.with(Integer.toString(state.items().size() + 1), measurement);
        }
        return state;
    }

    static Page open(PageState state, Services services) {
        Item<TouchstoneFile> first = state.item("1", ItemType.MEASUREMENT).orElseThrow();
        return new MeasurementPage(first.name(), new NetworkPage(first.name(), first.value()), state);
    }
}

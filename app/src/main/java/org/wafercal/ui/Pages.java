package org.wafercal.ui;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wafercal.ui.common.Page;

/** Every kind of page. A new page takes one line in the constructor. */
final class Pages {
    private final Map<String, Page.Loader> loaders = new HashMap<>();
    private final List<Tool> tools = new ArrayList<>();

    /** An item of the Tools menu, which opens a page from an empty state. */
    record Tool(String kind, String title) {}

    Pages() {
        // tool("comparison", "Compare calibrations", ComparisonPage::new) registers a page with its menu item.
        // page(kind, factory) registers one without, and loader(kind, loader) one that starts in the background.
    }

    List<Tool> tools() {
        return List.copyOf(tools);
    }

    Optional<Page.Loader> find(String kind) {
        return Optional.ofNullable(loaders.get(kind));
    }

    void tool(String kind, String title, Page.Factory factory) {
        page(kind, factory);
        tools.add(new Tool(kind, title));
    }

    void page(String kind, Page.Factory factory) {
        loader(kind, (state, services) -> () -> factory.open(state, services));
    }

    void loader(String kind, Page.Loader loader) {
        loaders.put(kind, loader);
    }
}

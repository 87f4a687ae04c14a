package org.wafercal.ui.kit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.wafercal.InputException;
import org.wafercal.kit.Standard;

/**
 * A standard as the user is typing it.
 *
 * @param ports one definition, or one for each port
 */
record StandardDraft(String id, Standard.Type type, List<Definition> ports) {
    StandardDraft {
        ports = List.copyOf(ports);
    }

    static StandardDraft of(String id, Standard standard) {
        return new StandardDraft(
                id,
                standard.type(),
                standard instanceof Standard.PerPort each
                        ? List.of(Definition.of(each.port1()), Definition.of(each.port2()))
                        : List.of(Definition.of(standard)));
    }

    static StandardDraft blank(String id, Standard.Type type) {
        return new StandardDraft(id, type, List.of(new Definition(Form.PLAIN, Texts.NONE)));
    }

    boolean isPerPort() {
        return ports.size() == 2;
    }

    Pictures.Medium medium() {
        return ports.get(0).medium(type);
    }

    String summary() {
        return isPerPort() ? "differs by port" : ports.get(0).summary(type);
    }

    StandardDraft named(String other) {
        return new StandardDraft(other, type, ports);
    }

    /** Both ports start from the first one's definition. */
    StandardDraft perPort(boolean apart) {
        return new StandardDraft(id, type, Collections.nCopies(apart ? 2 : 1, ports.get(0)));
    }

    /** The ports count from 0. */
    StandardDraft with(int port, UnaryOperator<Definition> change) {
        List<Definition> changed = new ArrayList<>(ports);
        changed.set(port, change.apply(ports.get(port)));
        return new StandardDraft(id, type, changed);
    }

    Standard toStandard() {
        return isPerPort()
                ? new Standard.PerPort(
                        InputException.naming("Port 1", () -> ports.get(0).toStandard(type)),
                        InputException.naming("Port 2", () -> ports.get(1).toStandard(type)))
                : ports.get(0).toStandard(type);
    }
}

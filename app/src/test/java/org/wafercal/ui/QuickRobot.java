package org.wafercal.ui;

import com.sun.javafx.tk.Toolkit;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.event.Event;
import javafx.event.EventType;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.robot.Robot;
import javafx.stage.Window;
import org.testfx.api.FxRobot;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.robot.Motion;
import org.testfx.service.query.PointQuery;
import org.testfx.util.NodeQueryUtils;
import org.testfx.util.WaitForAsyncUtils;

/**
 * TestFX without its sleeps. TestFX waits 50 ms after every event and glides the mouse for a further 200 ms, which is
 * slow on an idle machine and too short on a busy one. These steps wait for the event itself.
 */
abstract class QuickRobot extends ApplicationTest {
    /** An event may queue another, and a layout may ask for the next. */
    private static final int SETTLING_ROUNDS = 3;

    private static final long PATIENCE_SECONDS = 120;
    private static final long ANIMATION_SECONDS = 15;

    static {
        System.setProperty("testfx.robot", "glass");
        System.setProperty("testfx.headless", "true");
        System.setProperty("glass.platform", "Monocle");
        System.setProperty("monocle.platform", "Headless");
        System.setProperty("prism.order", "sw");
        System.setProperty("headless.geometry", "1920x1200-32");
        // Painting in software is costly and nobody watches, so there are few frames. Each step lays out by itself.
        System.setProperty("javafx.animation.pulse", "5");
    }

    protected static <T> T onFxThread(Callable<T> query) {
        return WaitForAsyncUtils.waitForAsyncFx(TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS), query);
    }

    /** Waits until the queued events are handled, and every window is styled and laid out. */
    protected static void settle() {
        for (int round = 0; round < SETTLING_ROUNDS; round++) {
            run(() -> Toolkit.getToolkit().firePulse());
        }
    }

    /** Waits for a condition, which is tested on the JavaFX thread. */
    protected static void await(String what, Callable<Boolean> condition) {
        await(what, PATIENCE_SECONDS, condition);
    }

    private static void await(String what, long seconds, Callable<Boolean> condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        while (!onFxThread(condition)) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("Waited in vain for " + what);
            }
            WaitForAsyncUtils.sleep(3, TimeUnit.MILLISECONDS);
        }
    }

    @Override
    public FxRobot interact(Runnable action) {
        return interact(Executors.callable(action));
    }

    @Override
    public <T> FxRobot interact(Callable<T> action) {
        onFxThread(action);
        settle();
        return this;
    }

    @Override
    public FxRobot clickOn(String query, MouseButton... buttons) {
        settle();
        return clickOn(
                onFxThread(() -> lookup(query).match(NodeQueryUtils.isVisible()).<Node>query()), buttons);
    }

    /** A real click, so a node that is covered or out of sight does not get it. */
    @Override
    public FxRobot clickOn(Node node, MouseButton... buttons) {
        // The label of a menu item leaves the mouse to the item.
        Node target = node.isMouseTransparent() ? node.getParent() : node;
        // An animation may still be moving the node into view.
        await("the mouse to reach " + node, ANIMATION_SECONDS, () -> {
            Toolkit.getToolkit().firePulse();
            new Robot().mouseMove(point(node).query());
            return target.isHover() || target.isDisabled();
        });
        robot(robot -> robot.mousePress(orPrimary(buttons)));
        return robot(robot -> robot.mouseRelease(orPrimary(buttons)));
    }

    /** Both clicks are sent at once, so that no delay can part them. */
    @Override
    public FxRobot doubleClickOn(PointQuery point, Motion motion, MouseButton... buttons) {
        robot(robot -> robot.mouseMove(point.query()));
        return robot(robot -> {
            robot.mouseClick(orPrimary(buttons));
            robot.mouseClick(orPrimary(buttons));
        });
    }

    @Override
    public FxRobot dropTo(PointQuery point) {
        super.dropTo(point);
        settle();
        return this;
    }

    @Override
    public FxRobot push(KeyCode... combination) {
        return robot(robot -> {
            Stream.of(combination).map(QuickRobot::physical).forEach(robot::keyPress);
            for (int i = combination.length - 1; i >= 0; i--) {
                robot.keyRelease(physical(combination[i]));
            }
        });
    }

    @Override
    public FxRobot type(KeyCode... keys) {
        Stream.of(keys).forEach(this::push);
        return this;
    }

    @Override
    public FxRobot write(String text) {
        text.chars().forEach(character -> run(() -> typeCharacter(Character.toString(character))));
        settle();
        return this;
    }

    private static MouseButton[] orPrimary(MouseButton... buttons) {
        return buttons.length == 0 ? new MouseButton[] {MouseButton.PRIMARY} : buttons;
    }

    private static KeyCode physical(KeyCode key) {
        return key == KeyCode.SHORTCUT ? Toolkit.getToolkit().getPlatformShortcutKey() : key;
    }

    private void typeCharacter(String character) {
        Node focused = window(Window::isFocused).getScene().getFocusOwner();
        Stream.of(KeyEvent.KEY_PRESSED, KeyEvent.KEY_TYPED, KeyEvent.KEY_RELEASED)
                .forEach(type -> Event.fireEvent(focused, keyEvent(type, character)));
    }

    private static KeyEvent keyEvent(EventType<KeyEvent> type, String character) {
        return new KeyEvent(type, character, "", KeyCode.UNDEFINED, false, false, false, false);
    }

    private FxRobot robot(Consumer<Robot> action) {
        return interact(() -> action.accept(new Robot()));
    }

    private static void run(Runnable action) {
        onFxThread(Executors.callable(action));
    }
}

package org.wafercal.ui.wizard;

/** The wizard's steps, in order. */
enum Step {
    KIT("Kit", "Kit and method"),
    ACQUIRE("Acquire", "Raw files"),
    SOLVE("Solve", "Plane, impedance"),
    VERIFY("Verify", "Correct a device");

    final String title;
    final String subtitle;

    Step(String title, String subtitle) {
        this.title = title;
        this.subtitle = subtitle;
    }

    boolean needsResult() {
        return this == SOLVE || this == VERIFY;
    }
}

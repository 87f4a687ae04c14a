package org.wafercal.calibration;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a solver is asked for. Start from {@link #of} and change what differs from the defaults. */
public final class Settings {
    private final Method method;
    private final ReferencePlane plane;
    private final @Nullable ReferenceImpedance impedance;

    private Settings(Method method, ReferencePlane plane, @Nullable ReferenceImpedance impedance) {
        this.method = method;
        this.plane = plane;
        this.impedance = impedance;
    }

    /** The plane at the thru's centre; 50 Ω where the kit makes that possible, else native with a warning. */
    public static Settings of(Method method) {
        return new Settings(method, ReferencePlane.THRU_CENTRE, null);
    }

    public Settings withPlane(ReferencePlane newPlane) {
        return new Settings(method, newPlane, impedance);
    }

    /** The solver fails if the kit lacks what this impedance needs. */
    public Settings withImpedance(ReferenceImpedance newImpedance) {
        return new Settings(method, plane, newImpedance);
    }

    public Method method() {
        return method;
    }

    public ReferencePlane plane() {
        return plane;
    }

    /** Empty where the choice is left to the solver. */
    public Optional<ReferenceImpedance> impedance() {
        return Optional.ofNullable(impedance);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings that
                && method == that.method
                && plane.equals(that.plane)
                && Objects.equals(impedance, that.impedance);
    }

    @Override
    public int hashCode() {
        return Objects.hash(method, plane, impedance);
    }
}

package org.wafercal.instrument;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.wafercal.InputException;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.instrument.anritsu.AnritsuDriver;
import org.wafercal.instrument.driver.Driver;
import org.wafercal.instrument.driver.TwelveTermDriver;
import org.wafercal.instrument.keysight.KeysightDriver;
import org.wafercal.instrument.librevna.LibreVnaDriver;
import org.wafercal.instrument.link.Conversation;
import org.wafercal.instrument.link.Scpi;
import org.wafercal.instrument.rohdeschwarz.RohdeSchwarzDriver;
import org.wafercal.instrument.virtual.VirtualInstrument;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/**
 * An analyser at an address. No driver has been tried on hardware.
 *
 * <p>Each call makes its own connection, and puts the analyser's settings back before it returns or throws. Interrupt
 * the thread to cancel: the call then ends in a {@code CancellationException}.
 */
public final class Analyser {
    /** How long to wait for a reply, beyond the time that a sweep is expected to take. */
    public static final Duration USUAL_TIMEOUT = Duration.ofSeconds(10);

    /** Nothing in such a name can end a string or a command, or leave a folder. */
    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]{0,59}");

    private final Address address;
    private final Duration timeout;
    private final String identity;
    private final Dialect dialect;

    /** What to read in each sweep. */
    public enum Data {
        RAW,
        RAW_AND_SWITCH_TERMS,
        /** With the calibration that the analyser has in use. */
        CORRECTED
    }

    /**
     * What one sweep gave.
     *
     * @param switchTerms forward in S21 and reverse in S12
     */
    public record Measurement(Network network, Optional<Network> switchTerms, Sweep sweep) {}

    /**
     * An upload that was read back and is in use.
     *
     * @param place where the analyser keeps it, in words
     * @param earlier where the calibration that was in use before is kept
     */
    public record Stored(String place, int terms, Optional<String> earlier) {}

    private Analyser(Address address, Duration timeout, String identity) {
        this.address = address;
        this.timeout = timeout;
        this.identity = identity;
        this.dialect = Dialect.of(identity);
        if (dialect == Dialect.LIBREVNA && identity.contains("Not connected")) {
            throw new InputException("LibreVNA-GUI has no device. Connect it to the analyser first.");
        }
    }

    /** Asks what is there, and chooses the driver from the reply. */
    public static Analyser at(Address address, Duration timeout) {
        return InputException.naming(
                address, () -> new Analyser(address, timeout, Conversation.identify(address, timeout)));
    }

    public Address address() {
        return address;
    }

    /** Maker, model, serial number and firmware, as the analyser gives them. */
    public String identity() {
        return identity;
    }

    public Dialect dialect() {
        return dialect;
    }

    /** Whether it is WaferCal's virtual analyser, so that its readings are simulated. */
    public boolean isVirtual() {
        return identity.contains("," + VirtualInstrument.SERIAL + ",");
    }

    public Sweep sweep() {
        return with(Driver::sweep);
    }

    /** Sets the sweep for good, and returns what the analyser made of it. New frequencies make it linear. */
    public Sweep setSweep(Sweep wanted) {
        return with(driver -> {
            driver.talk.lastingly(() -> driver.changeSweep(driver.sweep(), wanted));
            return driver.sweep();
        });
    }

    /** The frequencies of the sweep, unless it sweeps something else or tells them only with its data. */
    public Optional<FrequencyGrid> frequencies() {
        return with(Driver::frequencies);
    }

    /**
     * Sweeps, and hands over each sweep as it arrives.
     *
     * @param adjust gives the sweep for these readings from the one that was found, which is put back afterwards
     */
    public void read(Data data, UnaryOperator<Sweep> adjust, int sweeps, Consumer<Measurement> arrived) {
        with(driver -> {
            driver.chooseCorrection(data == Data.CORRECTED);
            Sweep found = driver.sweep();
            Sweep wanted = adjust.apply(found);
            if (data == Data.CORRECTED && !wanted.equals(found)) {
                throw new InputException(
                        "The analyser's calibration holds only for its present sweep. Leave the sweep as it is for a corrected reading.");
            }
            driver.changeSweep(found, wanted);
            Supplier<Measurement> once = driver.prepare(data == Data.RAW_AND_SWITCH_TERMS);
            for (int i = 0; i < sweeps; i++) {
                arrived.accept(once.get());
            }
            return sweeps;
        });
    }

    /**
     * Writes error terms as a new calibration, reads them back, and leaves them in use on their own frequencies.
     *
     * @param name refused if a cal set has it. An analyser that keeps calibrations in files gets a random ending added,
     *     so that no file is replaced
     */
    public Stored upload(String name, FrequencyGrid grid, List<TwelveTerms> terms) {
        requireName(name);
        requireUploadable(terms);
        String unique = dialect == Dialect.KEYSIGHT ? name : name + "_" + Driver.token();
        return with(driver -> ((TwelveTermDriver) driver).upload(unique, grid, terms));
    }

    /** Returns the name, unless it could end a string or a command. */
    public static String requireName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new InputException(
                    Scpi.shown(name)
                            + " cannot name a calibration on an analyser. Use a letter, then up to 59 letters, digits or underscores.");
        }
        return name;
    }

    /** Refuses terms that this kind of analyser cannot hold. */
    public void requireUploadable(List<TwelveTerms> terms) {
        if (dialect == Dialect.LIBREVNA) {
            throw new InputException(
                    "A LibreVNA has no command that takes error terms. Correct its raw files in WaferCal instead.");
        }
        boolean leaks = terms.stream()
                .anyMatch(point -> point.forward().isolation().abs()
                                + point.reverse().isolation().abs()
                        > 0);
        if (leaks && dialect == Dialect.ROHDE_SCHWARZ) {
            throw new InputException(
                    "The calibration has isolation terms, for which this analyser has no place. Solve it without the isolation reading, or correct the raw files in WaferCal.");
        }
    }

    /** Connects a standard or a device to the virtual analyser. Nothing is sent to any other. */
    public void simulateConnecting(String id) {
        if (!isVirtual()) {
            throw new InputException(address + " is not a virtual analyser. Land the probes on the standard yourself.");
        }
        with(driver -> {
            driver.talk.send("SIM:CONN " + Scpi.quote(URLEncoder.encode(id, StandardCharsets.UTF_8)));
            return id;
        });
    }

    private <T> T with(Function<Driver, T> job) {
        return InputException.naming(address, () -> {
            Conversation talk = new Conversation(this, timeout);
            Driver driver = switch (dialect) {
                case KEYSIGHT -> new KeysightDriver(talk);
                case ROHDE_SCHWARZ -> new RohdeSchwarzDriver(talk);
                case ANRITSU -> new AnritsuDriver(talk);
                case LIBREVNA -> new LibreVnaDriver(talk);
            };
            return talk.run(() -> {
                driver.begin();
                return job.apply(driver);
            });
        });
    }
}

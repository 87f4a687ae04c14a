package org.wafercal.calibration.findings;

import static org.wafercal.calibration.Finding.Severity.CAUTION;
import static org.wafercal.calibration.Finding.Severity.FAULT;
import static org.wafercal.calibration.Finding.Severity.NOTE;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wafercal.calibration.Finding;
import org.wafercal.kit.shared.Words;
import org.wafercal.network.Band;

/**
 * The catalogue of findings. A constant's name gives its code, which is stored and which scripts read, so it is never
 * renamed.
 */
public enum FindingKind {
    // The raw files
    STORED_WARNING(CAUTION, "%s"),
    FILE_NOTE(NOTE, "%s: %s"),
    SWITCH_TERMS_NOT_GIVEN(
            CAUTION,
            "The files are marked as raw, but no switch terms are given. Add them, unless they were removed before saving."),
    SWITCH_TERMS_ON_CORRECTED_DATA(
            FAULT, "%s says that it is already corrected, and corrected data has no switch terms. Leave them out."),
    SWITCH_TERMS_FROM_MULTICAL(
            NOTE,
            "The switch-term file has values in S11 and S21 alone, so it was read as NIST MultiCal's: forward, then reverse."),
    SWITCH_TERMS_UNUSED(NOTE, "The switch terms were not used: %s needs none."),
    SWITCH_TERMS_NOISY(
            CAUTION,
            "The devices %s are too alike at %s, where the switch terms carry over ten times their noise and drift. Add a mismatched, asymmetric device."),
    SWITCH_TERMS_ABOVE_ONE(FAULT, "A switch term from %s exceeds 1 at %s. Check that every device is reciprocal."),
    GRIDS_DIFFER(
            CAUTION,
            "The frequency grid of %s differs from that of %s, which has %s. As \"differingGrids\": \"%s\" asks, the calibration uses the %s that every file %s."),
    INTERPOLATED(CAUTION, "%s has %s, and was interpolated at %d of the sweep's %d points.%s"),
    RENORMALISED(NOTE, "%s was renormalised from the impedance that its file states to %s."),

    // What the files' headers and empty parameters show
    CROPPED(NOTE, "Cropped from %d points to the calibration's %d."),
    PARAMETERS_NOT_MEASURED(
            FAULT,
            "%s has only zeros or -200 dB in %s, as analysers save what they have not measured. The correction needs those values, so the result is wrong. Display all four parameters, and measure it again."),
    SWEEP_NOT_FINISHED(
            FAULT,
            "%s has only zeros or -200 dB in a reflection at %s, as a sweep that was stopped leaves them. Measure it again."),
    TRANSMISSION_NOT_MEASURED(
            CAUTION,
            "%s has only zeros or -200 dB in S21 and S12, so it was corrected as two separate one-ports. If it transmits, display all four parameters, and measure it again."),
    TRANSMISSION_ONE_WAY(
            CAUTION,
            "%s of the simulated %s is exactly zero. That is right for an ideal amplifier or isolator; for any other device, simulate both directions."),
    ALREADY_CORRECTED(
            FAULT,
            "%s Here %s, so the errors are removed twice. Give the raw measurement, saved with the analyser's correction off."),
    SECOND_TIER(NOTE, "%s This is one, since the standards were corrected too."),
    STANDARDS_PARTLY_CORRECTED(
            FAULT,
            "The headers say that a calibration was applied to %s, but not to %s. Give all standards raw, or all corrected alike."),
    RAW_FILE_IN_SECOND_TIER(
            FAULT,
            "The header of %s says that it is raw, but the standards were already corrected. Correct it first as the standards were."),
    FIRST_TIER_NOT_STATED(
            CAUTION,
            "The standards were already corrected, but the header of %s does not say that it was. Make sure that it was corrected as the standards were."),
    FIRST_TIERS_DIFFER(
            FAULT,
            "%s was already corrected to %s, but %s to %s. Correct the standards and the devices of a second tier alike."),
    RAW_FILE_AS_TRUTH(
            FAULT, "The header of %s says that it is a raw measurement. Give corrected, simulated or certified data."),
    FILE_IN_OTHER_IMPEDANCE(
            FAULT,
            "The reference impedance of %s is %s, but %s is needed, and a native impedance cannot be renormalised. Make the file and this calibration with a real reference impedance."),
    FILE_AT_OTHER_PLANE(
            FAULT,
            "The reference plane of %s is %s, but %s is needed. Correct its raw measurement again at that plane."),
    FILE_PLANE_UNKNOWN(CAUTION, "The header of %s gives its reference plane as \"%s\". Make sure that this is %s."),
    ANALYSERS_DIFFER(
            FAULT,
            "%s was measured on the analyser %s, but %s on %s. Error terms hold for one analyser only, so measure both on the same."),
    MEASURED_DAYS_APART(
            CAUTION,
            "%s was measured at %s, but %s at %s. Analysers and cables drift within a day. Verify on a known device, or calibrate again."),
    POWERS_DIFFER(
            CAUTION,
            "%s was measured at a power of %s, but %s at %s. The error terms change if a step attenuator switches or a receiver compresses. Use one power, or verify on a known device at each."),
    BANDWIDTHS_DIFFER(
            CAUTION,
            "%s was measured with an IF bandwidth of %s, but %s with %s. The wider one sets the noise. Use one bandwidth, or verify on a known device with each."),

    // The standards
    STANDARD_UNUSED(NOTE, "\"%s\" was not used: %s takes %s."),
    MEASUREMENT_GIVEN_TWICE(
            CAUTION, "The same reading is given for %s and %s. They are equally long, so the second adds nothing."),
    ATTENUATION_NOT_NOMINAL(
            CAUTION, "The reading of %s attenuates by %s dB, but the kit says %s dB. Check that it is the right file."),
    PERMITTIVITY_DISAGREES(
            CAUTION,
            "The lengths disagree with the measured phases: together they give an ε_eff of %s, but the kit estimates %s. Correct the lengths, or which file is which line; if they are right, correct line.effectivePermittivity."),
    LENGTH_DISAGREES(
            CAUTION,
            "The lengths disagree with the measured phases: %s fits worst, by %s. γ and Zc depend on the lengths; check them, and where the probes landed."),
    LINES_GAIN(CAUTION, "The longer lines lose less than the shorter ones. Check the files and the probes' contact."),
    REFLECT_MAGNITUDE(CAUTION, "The magnitude of %s solves to %s, not to about 1. Check its file and its offset."),
    STANDARDS_MISS_DEFINITIONS(
            CAUTION,
            "On port %d the corrected standards miss their definitions by about %s. Check the files and definitions of %s."),
    THRU_MISSES_DEFINITION(CAUTION, "The transmission of %s differs from its definition by about %s. %s"),
    THRU_HAS_GAIN(
            FAULT,
            "The transmission of %s solves to %s, which no passive thru has. Check its file and the other standards."),

    GUESSED(
            CAUTION,
            "This was guessed from the files: %s Correct it or make sure of it, and then delete it from the recipe's \"guesses\"."),
    PROPOSAL_REFUSED(FAULT, "The proposed recipe does not solve. %s"),
    MATCH_NEEDS_CAPACITANCE(CAUTION, "%s"),
    MATCH_CAPACITANCE_UNDETERMINED(CAUTION, "%s"),
    KIT_NOT_CHECKED(CAUTION, "%s"),
    CENTRE_BY_DELAY(
            NOTE,
            "The thru is given by its delay, so its centre lies %s from each tip. With %s, its length is stated as %s."),
    WAVEGUIDE_BAND(CAUTION, "%s"),
    WAVEGUIDE_SIZE_DISAGREES(CAUTION, "%s"),
    ONE_PATH_NOT_FLIPPED(CAUTION, "%s"),
    ONE_PATH_MEASUREMENTS_DISAGREE(FAULT, "%s"),
    WAVES_DOUBTFUL(FAULT, "%s"),

    // The operator's mistakes
    SWITCH_TERMS_SWAPPED(
            FAULT,
            "The forward and reverse switch terms are swapped: exchanged, they make the standards agree %s times better. Swap them."),
    SWITCH_TERMS_REMOVED_TWICE(
            FAULT,
            "The switch terms were removed twice: without them the standards agree %s times better, so the files are free of them already. Leave the switch terms out."),
    SWITCH_TERMS_MISSING(
            CAUTION,
            "The switch terms may be missing: %s. Measure and add them. If the data is free of them, check for drift."),
    BAD_CONTACT_ON_LINE(FAULT, "A bad contact on %s is likely: %s. Measure it again%s."),
    BAD_CONTACT_ON_REFLECT(FAULT, "A bad contact on %s is likely: %s. Clean the probes and measure it again."),
    ATTENUATOR_TURNED(
            FAULT,
            "It seems that %s is turned round: the other way, the two reflects agree %s times better. Measure it again the other way round, or exchange its ports in the kit."),
    THRU_PORTS_SWAPPED(
            FAULT,
            "The ports of %s are swapped in its file: exchanged, they make the standards agree %s times better. Measure it again, and save port 1 as port 1."),
    REFLECTS_DISAGREE(
            FAULT,
            "The scale of the reflections differs between %s and %s by %s %%. Check the contacts of every standard, and the definition of the attenuator or the match."),
    REFLECTS_CONTRADICT(
            FAULT,
            "One of %s and %s reads as the opposite of its type, so every corrected S11 and S22 may have the wrong sign. Check which file is a short and which an open."),
    REFLECT_NAMED_OTHERWISE(
            CAUTION,
            "The kit gives \"%s\" the type %s, but its file is named %s. If the type is wrong, every corrected S11 and S22 has the wrong sign. Correct the type or the file."),
    CAPACITANCE_IMPLAUSIBLE(
            FAULT,
            "The kit's line capacitance of %s makes the lines' Zc %s Ω, which is far from any usual line's. Check its unit: a 50 Ω line has about %s."),
    NOT_CHECKED(NOTE, "These standards cannot show %s. To check that, measure %s."),

    // Roots and signs
    PHASE_AMBIGUOUS(
            CAUTION,
            "The phases fit an ε_eff of %s almost as well as the chosen %s, so γ, Zc and any shifted plane may be wrong. Widen the band, add a shorter line, or make sure of line.effectivePermittivity."),
    SIGN_UNCERTAIN(
            FAULT,
            "The sign of %s is uncertain, and with it the sign of every corrected %s: its phase is far from what the kit says. %s"),
    SIGN_WEAKLY_SUPPORTED(
            CAUTION,
            "The sign of %s, and with it that of every corrected %s, rests on %s. Check it on a known device, or widen the band."),
    OFFSET_DISAGREES(
            CAUTION,
            "At %s, %s is %s° from where the kit's %s puts it. Its sign was followed along the sweep; check the %s and the thru."),

    SIGN_CONTRADICTED(FAULT, "The sign of %s cannot be settled, and with it the sign of every corrected %s: %s. %s"),
    SOLVED_ON_BAND_ALONE(NOTE, "Only the band was used for %s, because %s."),

    // The reference plane and impedance
    PLANE_AT_TIPS(
            NOTE,
            "The kit has no thru with a length or a \"delay\", so the plane is not a thru's centre but the tips or connectors, where the standards are defined."),
    IMPEDANCE_NATIVE(CAUTION, "The reference impedance is native, not 50 Ω, because the kit lacks %s."),
    IMPEDANCE_OF_LINES(
            CAUTION,
            "The model of %s is relative to the lines, so the result is referred to their native Zc, not to 50 Ω. %s a real impedance."),
    OFFSET_LINE_ASSUMED(
            CAUTION,
            "%s measures no line, so the line between its standards and the plane was taken as %s and a Zc of %s Ω."),
    PLANE_MOVED_ALONG_ASSUMED_LINE(CAUTION, "%s measures no line, so its plane was moved along %s and %s."),
    PLANE_MOVED_ALONG_STORED_LINE(
            CAUTION, "The plane was moved with the γ that the characterisation of %s stored, and %s."),
    PLANE_MOVED_ON_OTHER_SUBSTRATE(
            CAUTION,
            "The substrate capacitance was removed at the tips, and the plane then moved along the kit's line, which the device's wafer does not have. Choose the plane probe-tips, unless the two lines are alike."),
    FIXTURE_TAKEN_AS_NATIVE(
            CAUTION, "%s was taken to be referred to the same native impedance, whatever its file states."),

    // The attenuator's model, and what is fitted over the sweep
    MODEL_EXTRAPOLATED(
            CAUTION,
            "The model of %s is valid from %s, which leaves out %s. It was extrapolated there as asked, so the impedance is not traceable there."),
    MODEL_INTERPOLATED(NOTE, "The table of %s has %s, and was interpolated linearly at %d of this sweep's points."),
    MODEL_MISFIT_INHERITED(
            CAUTION,
            "The model of %s missed its own measurement by %s Ω rms, and the result inherits that. Characterise it again as a table, or over a narrower band."),
    MODEL_NOT_PASSIVE(
            FAULT,
            "The model of %s gives an impedance without a positive real part at %s, which no attenuator has. Do not trust results there."),
    CORRECTION_MEAN_INEXACT(
            CAUTION,
            "The attenuator is not symmetric, so the correction mean leaves errors of about %s. Choose per-port, which is exact."),
    CORRECTION_FIRST_ORDER_INEXACT(
            CAUTION,
            "The attenuator's mismatch reaches %s, and the correction first-order leaves errors of the order of its square. Choose per-port, which is exact."),
    POLYNOMIALS_FAIL(
            FAULT,
            "Polynomials of degree %d miss the impedances of %s by %s Ω rms, so no point can be trusted. Narrow the band, set another larDegree, or characterise it as a table and use lar."),
    POLYNOMIALS_EXTRAPOLATED(
            CAUTION, "The line measures the attenuator from %s. The polynomials of degree %d were extrapolated to %s."),
    POLYNOMIALS_UNSUPPORTED(
            CAUTION,
            "The line does not support the polynomials at %s: %s. Those points are flagged. Add a line of another length, or narrow the band."),
    POLYNOMIALS_SCATTER(
            CAUTION,
            "The measured impedances scatter by %s Ω rms about the polynomials of degree %d. Check the noise and the contacts."),
    FIT_RESIDUAL(
            CAUTION, "The %s is %s rms, so the reference impedance is in doubt: %s. Check those, or narrow the band."),
    FIT_POORLY_DETERMINED(
            CAUTION,
            "The readings determine %s poorly: an error as large as the residual could move a reflection by %s at the top of the band. Verify on a known device."),
    MATCH_INDUCTANCE_FROM_KIT(
            CAUTION,
            "The inductance of %s cannot be found, because %s has no reactance at the thru's centre. The kit's %s was used."),

    // The general fit, crosstalk and the sources of uncertainty
    CROSSTALK_REMOVED(
            NOTE,
            "Crosstalk was removed with %s. That mends only weak transmission, holds only at their probe distance, and was tried on simulated data only."),
    CROSSTALK_DOUBTFUL(CAUTION, "%s"),
    UNCERTAINTY_FROM_EXAMPLES(
            CAUTION,
            "The stated uncertainty of %s is an EXAMPLE, measured on no station. Replace it with your own value, or use \"fromData\"."),
    UNCERTAINTY_NOT_ESTIMATED(
            CAUTION,
            "These standards have too little to spare for the uncertainty to be estimated from the data. Measure a thru, two or more lines and a reflect on this station, save a station profile from that calibration with \"wafercal station\", and name it as \"profile\" in this recipe's uncertainty."),
    UNCERTAINTY_UNDERSTATED(
            CAUTION,
            "The standards scatter %s times more than the stated sources of uncertainty explain. Use \"fromData\", or state larger ones."),
    STANDARD_STANDS_OUT(
            FAULT,
            "The other standards miss %s by %s. Its leave-one-out score is %s, where about 1 is expected. %s, or leave it out."),
    INDUCTANCE_NOT_CONSTANT(
            CAUTION,
            "An inductance of %s solves to values from %s to %s over the sweep, where one value is expected. Either Zc is wrong, as on a lossy substrate, or that standard is not R + jωL. Verify on a known device, or define the standard by data."),
    MATCH_INDUCTANCE_ASSUMED(
            CAUTION,
            "The reference impedance rests on %s, whose inductance is taken as zero. Every 10 pH of it puts the reflections off by %s at the top of the sweep, and no budget holds that. Give its inductance, or give line.capacitance so that it is solved."),
    STANDARD_TAKEN_AS_UNKNOWN(NOTE, "The fit takes %s as unknown, so it adds little. %s."),
    STATION_PROFILE_DOUBTFUL(CAUTION, "%s"),

    // Flagged frequencies
    ILL_CONDITIONED(CAUTION, "Ill-conditioned at %s: %s, so noise is amplified. %s, or narrow the band."),
    INCONSISTENT(
            FAULT,
            "Inconsistent at %s: the readings contradict each other or the neighbouring points. Do not trust results there; measure again, or narrow the band."),

    UNSOLVED(
            CAUTION,
            "Unsolved at %s: the standards cannot be told apart there, or a reading is empty. Corrected files leave those points out."),

    // Characterising an attenuator or a line
    SOLVED_AGAIN(
            NOTE,
            "The %s calibration was solved again from its own raw files, for the plane %s and the impedance %s%s."),
    SUBSTRATE_SCATTER(
            CAUTION,
            "ΔCp varies widely over frequency, so one capacitance does not describe the difference. Check the line's length and γ, and both kits' capacitance."),
    // Found only in the files of earlier versions.
    MEASUREMENT_ALREADY_CORRECTED(
            CAUTION, "%s says that it is already corrected. That is right only for a second-tier calibration."),
    CHARACTERISED_ATTENUATION_NOT_NOMINAL(
            CAUTION,
            "The reading attenuates by %.1f dB, but the kit says %s for \"%s\". Check that it is the right file."),
    MODEL_RELATIVE_TO_LINES(
            NOTE,
            "The reference calibration is native, so the impedances are relative to the lines: they are scaled as if Zc were about 50 Ω. LAR with this model is referred to that Zc."),
    REFERENCE_INCONSISTENT(CAUTION, "Left out, because the reference calibration is inconsistent there: %s."),
    REFERENCE_ILL_CONDITIONED(CAUTION, "The reference calibration is ill-conditioned at %s%s"),
    CHARACTERISED_BY_ITSELF(
            CAUTION,
            "The reference calibration rests on the definition of \"%s\", so the model partly repeats that definition. Solve the reference without that attenuator."),
    MODEL_MISFIT(
            CAUTION,
            "The model misses the measured impedances by %.2f Ω rms, which LAR would inherit. Choose %s, or narrow the band."),
    MODEL_LOCAL_MISFIT(
            CAUTION,
            "The model misses the measured impedances by over 3 Ω at %s, which LAR would inherit. Choose another model, or leave that band out."),
    CAPACITANCE_UNCERTAIN(
            CAUTION,
            "The extrapolation from %s to 0 Hz is uncertain: it changes the value by %.1f %%, and one degree more would move it by %s. Measure lower frequencies."),
    CAPACITANCE_UNUSUAL(
            CAUTION,
            "That capacitance makes the lines' Zc %.1f Ω, which is unusual. Check the resistance and the files."),

    // Designing a kit, and acquiring
    DESIGN_LIMIT(CAUTION, "%s"),
    SWITCH_TERMS_DOUBTFUL(CAUTION, "%s"),
    DRIFT(CAUTION, "%s"),

    // Uploading
    UPLOAD_SWEEP_CHANGES(CAUTION, "The analyser's sweep changes from %s to the calibration's %s."),
    UPLOAD_IMPEDANCE(
            CAUTION,
            "Results will be referred to %s, but the analyser will still label them with its own system impedance, and any impedance that it derives will be wrong."),
    UPLOAD_WITHOUT_SWITCH_TERMS(
            CAUTION,
            "The calibration has no switch terms. It is right on the analyser only if the data that the analyser corrects is free of them."),
    UPLOAD_SIMULATED(
            CAUTION, "The calibration comes from SIMULATED data. On a real analyser its results mean nothing."),

    // Removing pads
    DUMMIES_SWAPPED(FAULT, "The open and the short dummy are swapped: %s. Exchange them."),
    OPEN_NOT_CAPACITIVE(
            FAULT,
            "The open dummy %s is no capacitance: %s. Check that it is the right file, and that it is corrected."),
    SHORT_NOT_INDUCTIVE(
            FAULT,
            "The short dummy %s is no small resistance and inductance: %s. Check that it is the right file, and the probes' contact."),
    THRU_DUMMY_DOUBTFUL(
            FAULT,
            "The thru dummy %s is not two equal pads back to back: %s. Check its file, or use an open and a short."),
    LUMPED_MODEL_FAILS(
            CAUTION, "The pads are no longer lumped elements at %s: %s. The de-embedded result is in doubt there."),
    PADS_OVER_REMOVED(
            CAUTION, "More was removed than the device had: %s. Check that the dummies belong to this device."),
    PADS_REMOVED_TWICE(FAULT, "The pads of %s were removed already: %s. Give the file as it was before."),
    CALIBRATIONS_DIFFER(
            CAUTION,
            "%s and %s were corrected with different calibrations, so the errors of the two do not cancel. Correct the device and its dummies with one calibration."),

    // What a device is
    MASON_U_NOISY(NOTE, "Mason's U is noise at %s, so those points are flagged and enter no extrapolation."),
    EXTRAPOLATION_DOUBTFUL(CAUTION, "%s"),
    DEVICE_NOT_OF_KIND(CAUTION, "%s"),

    // Lines on a lossy substrate, and the series resistor
    SUBSTRATE_LOSSY(
            CAUTION,
            "The reference impedance rests on a constant line capacitance, but the measured γ shows a lossy substrate: %s. Measure Zc with \"wafercal line\", and give its table as the kit's line.impedance."),
    IMPEDANCE_FORMS_DISAGREE(FAULT, "The two forms of Zc disagree at %s: %s."),
    LINE_IMPEDANCE_DOUBTFUL(CAUTION, "%s"),
    SERIES_RESISTOR_DOUBTFUL(CAUTION, "%s"),
    IMPEDANCE_TABLE_MISFITS(FAULT, "%s"),
    IMPEDANCE_FROM_TABLE(NOTE, "%s"),

    // Comparing calibrations
    COMPARISON_ONE_PORT(
            NOTE, "Only reflections on port %s are compared, because a calibration is a one-port or a one-path."),
    COMPARISON_GRIDS_DIFFER(
            NOTE,
            "The frequency grids differ: the tested calibration has %s, and the reference has %s. They are compared at the %s that they share."),
    COMPARISON_UNSOLVED(NOTE, "Left out, because a calibration is unsolved there: %s."),
    COMPARISON_PLANES_DIFFER(
            NOTE,
            "The reference planes differ, and the bounds include that: the tested one is %s, and the reference's is %s."),
    COMPARISON_IMPEDANCES_DIFFER(
            NOTE,
            "The reference impedances differ, and the bounds include that: the tested one is %s, and the reference's is %s."),
    COMPARISON_IMPEDANCE_UNKNOWN(
            CAUTION,
            "The reference's impedance is not known in ohms, so the tested one is given as if that were 50 Ω."),
    COMPARISON_NO_LINE(NOTE, "Neither calibration has a line or an ε_eff, so the plane cannot be given as a length."),
    COMPARISON_SWITCH_TERMS_DIFFER(
            CAUTION, "The switch terms differ by up to %.2g. That is no cascade, so the bounds leave it out."),
    COMPARISON_ISOLATION_DIFFERS(
            CAUTION, "The isolation terms differ by up to %.2g. That is no cascade, so the bounds leave it out."),
    COMPARISON_IMBALANCE_DIFFERS(
            CAUTION,
            "The twelfth term of SOLT changes S21 and S12 by up to a further %.2g of their size. That is no cascade, so the bounds leave it out."),
    COMPARISON_FEW_POINTS(
            CAUTION,
            "The reference was compared at only %d of its %d frequencies, since the sweep lacks the others. Nothing is interpolated. Measure at its frequencies."),
    COMPARISON_FLAGGED(CAUTION, "A calibration is flagged at %s."),
    COMPARISON_UNBOUNDED(
            CAUTION, "No bound can be guaranteed at %s. Check that both calibrations are of the same raw analyser.");

    /** A value of a text that also says which standard the finding concerns. */
    public interface NamedStandard {
        String id();

        /** As the text names it. */
        default String name() {
            return id();
        }
    }

    private final Finding.Severity severity;
    private final String template;

    FindingKind(Finding.Severity severity, String template) {
        this.severity = severity;
        this.template = template;
    }

    public static NamedStandard standard(String id) {
        return () -> id;
    }

    public String code() {
        return Words.id(this);
    }

    /** The first {@link NamedStandard} among the values gives the finding's standard, and {@link Bands} its bands. */
    public Finding of(Object... values) {
        List<Band> bands =
                among(values, Bands.class).flatMap(each -> each.runs().stream()).toList();
        Optional<String> standard =
                among(values, NamedStandard.class).map(NamedStandard::id).findFirst();
        return new Finding(severity, code(), text(values), bands, standard);
    }

    public boolean is(Finding finding) {
        return finding.code().equals(code());
    }

    /** As {@link #of}, for a fault that is only a limit of a result which is otherwise sound. */
    public Finding asCaution(Object... values) {
        return as(CAUTION, values);
    }

    /** For a kind whose severity depends on the size of what was found. */
    public Finding as(Finding.Severity other, Object... values) {
        Finding usual = of(values);
        return new Finding(other, usual.code(), usual.text(), usual.bands(), usual.standard());
    }

    /** For a text that has been made already. */
    public Finding withText(String text) {
        return withText(severity, text);
    }

    public Finding withText(Finding.Severity other, String text) {
        return new Finding(other, code(), text, List.of(), Optional.empty());
    }

    public String text(Object... values) {
        return Words.format(
                template,
                Stream.of(values)
                        .map(value -> value instanceof NamedStandard standard ? standard.name() : value)
                        .toArray());
    }

    private static <T> Stream<T> among(Object[] values, Class<T> type) {
        return Stream.of(values).filter(type::isInstance).map(type::cast);
    }
}

package org.wafercal.io.json;

import static org.wafercal.io.json.KitKey.LINE_CAPACITANCE;
import static org.wafercal.io.json.KitKey.PERMITTIVITY;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.kit.LineLoss;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.LineUncertainty;
import org.wafercal.kit.StoredFinding;
import org.wafercal.kit.Waveguide;
import org.wafercal.kit.shared.DerivedValue;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.network.Curve;
import org.wafercal.network.Propagation;

/** A kit's line as JSON. */
public final class LineFormat {

    private static final String IMPEDANCE = "impedance";
    private static final String LOSS = "loss";
    private static final String UNCERTAINTY = "uncertainty";
    private static final String CAPACITANCE_ORIGIN = "capacitanceOrigin";
    private static final String WAVEGUIDE = "waveguide";
    private static final String BAND = "band";
    private static final String WIDTH = "width";
    private static final String HEIGHT = "height";
    private static final String FILLING = "permittivity";
    private static final String CONDUCTIVITY = "conductivity";

    private static final String VALUE = "value";
    private static final String FREQUENCY = "frequency";
    private static final Pattern AT_FREQUENCY = Pattern.compile("(.*?)(?:\\hat\\h|@)(.*)");
    private static final Pattern NEPERS = Pattern.compile("(.*)Np(/[mc]?m\\h*)");

    private LineFormat() {}

    /** Reads a line that holds its impedance table itself, if it has one. */
    public static LineMedium read(Json json) {
        return read(json, path -> {
            throw new InputException(
                    "The table " + path + " can be read only from the kit's folder. Open the kit's own file.");
        });
    }

    /** The function reads an impedance table that the line names by its path. */
    public static LineMedium read(Json json, Function<String, LineImpedanceTable> tableAt) {
        json.allowing(
                PERMITTIVITY.path, LINE_CAPACITANCE.path, CAPACITANCE_ORIGIN, IMPEDANCE, LOSS, UNCERTAINTY, WAVEGUIDE);
        Optional<Waveguide> guide = json.find(WAVEGUIDE).map(LineFormat::waveguide);
        if (guide.isPresent() && PERMITTIVITY.find(json).isPresent()) {
            throw json.error(
                    "The ε_eff of a waveguide follows from its size. Leave effectivePermittivity out; for a filling, give waveguide.permittivity.");
        }
        double permittivity = guide.map(Waveguide::permittivity).orElseGet(() -> PERMITTIVITY.get(json));
        OptionalDouble capacitance = LINE_CAPACITANCE.find(json);
        List<StoredFinding> findings = json.find(CAPACITANCE_ORIGIN)
                .map(origin -> FindingFormat.derived(origin, LINE_CAPACITANCE.kind))
                .orElse(DerivedValue.NONE)
                .findingsOf(capacitance.orElse(Double.NaN));
        Optional<LineLoss> loss = json.find(LOSS).map(LineFormat::loss);
        LineUncertainty uncertainty =
                json.find(UNCERTAINTY).map(LineFormat::uncertainty).orElse(LineUncertainty.UNSTATED);
        Optional<LineImpedanceTable> table = json.find(IMPEDANCE)
                .map(given ->
                        given.checked(() -> given.node().isObject() ? table(given) : tableAt.apply(given.text())));
        return json.checked(() -> new LineMedium(permittivity, capacitance, findings, loss, uncertainty, guide, table));
    }

    /** The frequency of a loss is always written, so that the file says where the loss holds. */
    public static ObjectNode toJson(LineMedium line) {
        ObjectNode json = Json.newObject();
        line.waveguide()
                .ifPresentOrElse(
                        guide -> write(json.putObject(WAVEGUIDE), guide),
                        () -> PERMITTIVITY.write(json, line.effectivePermittivity()));
        LINE_CAPACITANCE.write(json, line.capacitance());
        if (!line.capacitanceFindings().isEmpty()) {
            DerivedValue origin = DerivedValue.of(line.capacitance().orElseThrow(), line.capacitanceFindings());
            json.set(CAPACITANCE_ORIGIN, FindingFormat.toJson(origin, LINE_CAPACITANCE.kind));
        }
        line.loss()
                .ifPresent(loss -> json.putObject(LOSS)
                        .<ObjectNode>set(VALUE, Json.number(loss.skin(), Quantity.LOSS_PER_LENGTH))
                        .set(FREQUENCY, Json.number(loss.frequency(), Quantity.FREQUENCY)));
        if (!line.uncertainty().equals(LineUncertainty.UNSTATED)) {
            ObjectNode sizes = json.putObject(UNCERTAINTY);
            line.uncertainty().loss().ifPresent(size -> sizes.set(LOSS, Json.number(size, Quantity.LOSS_PER_LENGTH)));
            PERMITTIVITY.write(sizes, line.uncertainty().effectivePermittivity());
            line.uncertainty().width().ifPresent(size -> sizes.set(WIDTH, Json.number(size, Quantity.LENGTH)));
        }
        line.impedance().ifPresent(table -> write(json.putObject(IMPEDANCE), table));
        return json;
    }

    private static LineImpedanceTable table(Json json) {
        json.allowing("origin", "sha256", "simulated", "findings", "flagged", FREQUENCY, "zc", UNCERTAINTY, "gamma");
        Function<String, Optional<Curve>> curve = key -> json.find(key).map(given -> ModelFormat.curve(json, key));
        Function<String, Stream<Json>> list =
                key -> json.find(key).stream().flatMap(given -> given.elements().stream());
        return new LineImpedanceTable(
                ModelFormat.curve(json, "zc"),
                curve.apply(UNCERTAINTY),
                curve.apply("gamma"),
                list.apply("flagged").map(ModelFormat::band).toList(),
                new LineImpedanceTable.Origin(
                        json.find("origin").map(Json::text).orElse("the kit's file"),
                        list.apply("sha256").map(Json::text).toList(),
                        json.isSet("simulated"),
                        FindingFormat.readStored(json)));
    }

    private static void write(ObjectNode json, LineImpedanceTable table) {
        json.put("origin", table.origin().name())
                .put("simulated", table.origin().simulated());
        table.origin().sha256().forEach(hash -> json.withArray("sha256").add(hash));
        FindingFormat.writeStored(json, table.origin().findings());
        table.flagged()
                .forEach(band -> ModelFormat.putBand(json.withArray("flagged").addObject(), band));
        ModelFormat.putGrid(json, FREQUENCY, table.zc().grid());
        ModelFormat.putComplexes(json, "zc", table.zc().values());
        table.uncertainty().ifPresent(sizes -> ModelFormat.putComplexes(json, UNCERTAINTY, sizes.values()));
        table.gamma().ifPresent(gamma -> ModelFormat.putComplexes(json, "gamma", gamma.values()));
    }

    /** The name of a band, or an object with that name or with a width and a height. */
    private static Waveguide waveguide(Json json) {
        if (!json.node().isObject()) {
            return json.checked(() -> Waveguide.named(json.node().asText()));
        }
        Optional<Waveguide> named = json.allowing(BAND, WIDTH, HEIGHT, FILLING, CONDUCTIVITY)
                .find(BAND)
                .map(band -> band.checked(() -> Waveguide.named(band.text())));
        if (named.isPresent()
                && (json.find(WIDTH).isPresent() || json.find(HEIGHT).isPresent())) {
            throw json.error("Give either a band, or a width and a height.");
        }
        return json.checked(() -> new Waveguide(
                named.map(Waveguide::width).orElseGet(() -> json.get(WIDTH).quantity(Quantity.LENGTH)),
                named.map(Waveguide::height).orElseGet(() -> json.get(HEIGHT).quantity(Quantity.LENGTH)),
                json.findQuantity(FILLING, Quantity.NUMBER).orElse(1),
                json.findQuantity(CONDUCTIVITY, Quantity.NUMBER).orElse(Waveguide.COPPER)));
    }

    /** By its size and not its name, which makers do not all read alike. */
    private static void write(ObjectNode json, Waveguide guide) {
        json.set(WIDTH, Json.number(guide.width(), Quantity.LENGTH));
        json.set(HEIGHT, Json.number(guide.height(), Quantity.LENGTH));
        if (guide.permittivity() != 1) {
            json.put(FILLING, guide.permittivity());
        }
        if (guide.conductivity() != Waveguide.COPPER) {
            json.put(CONDUCTIVITY, guide.conductivity());
        }
    }

    /** A number in dB/m, "0.1 dB/mm", "2 dB/cm at 40 GHz", or an object with a value and a frequency. */
    private static LineLoss loss(Json json) {
        if (json.node().isObject()) {
            double value = decibelsPerMetre(json.allowing(VALUE, FREQUENCY).get(VALUE));
            double hertz = json.findQuantity(FREQUENCY, Quantity.FREQUENCY).orElse(LineLoss.DEFAULT_FREQUENCY);
            return json.checked(() -> LineLoss.of(value, hertz));
        }
        Matcher parts = AT_FREQUENCY.matcher(json.node().asText());
        return json.checked(() -> parts.matches()
                ? LineLoss.of(decibelsPerMetre(parts.group(1)), Quantity.FREQUENCY.parse(parts.group(2)))
                : LineLoss.of(decibelsPerMetre(json), LineLoss.DEFAULT_FREQUENCY));
    }

    private static LineUncertainty uncertainty(Json json) {
        json.allowing(LOSS, PERMITTIVITY.path, WIDTH);
        OptionalDouble loss = json.find(LOSS).stream()
                .mapToDouble(LineFormat::decibelsPerMetre)
                .findFirst();
        return json.checked(
                () -> new LineUncertainty(loss, PERMITTIVITY.find(json), json.findQuantity(WIDTH, Quantity.LENGTH)));
    }

    private static double decibelsPerMetre(Json json) {
        return json.node().isTextual()
                ? json.checked(() -> decibelsPerMetre(json.node().textValue()))
                : json.quantity(Quantity.LOSS_PER_LENGTH);
    }

    private static double decibelsPerMetre(String text) {
        Matcher nepers = NEPERS.matcher(text);
        return nepers.matches()
                ? Propagation.lossDbPerMetre(
                        Complex.real(Quantity.LOSS_PER_LENGTH.parse(nepers.replaceFirst("$1dB$2"))))
                : Quantity.LOSS_PER_LENGTH.parse(text);
    }
}

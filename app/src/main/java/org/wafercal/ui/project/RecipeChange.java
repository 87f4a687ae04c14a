package org.wafercal.ui.project;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Field;

/**
 * One change to a calibration's recipe.
 *
 * @param unit the kind of value that it needs, if it needs one
 */
record RecipeChange(String title, Optional<Quantity> unit, BiFunction<Recipe, Double, Recipe> change) {
    /** The changes that suit a recipe. */
    static List<RecipeChange> of(Recipe recipe) {
        BiFunction<Recipe, Double, Recipe> shift = (old, by) -> withPlane(old, new ReferencePlane.Shifted(by, by));
        BiFunction<Recipe, Double, Recipe> refer = (old, ohms) -> withImpedance(old, new ReferenceImpedance.Real(ohms));
        Recipe.Band band = recipe.band();
        List<RecipeChange> changes = new ArrayList<>(List.of(
                plain("Plane at the probe tips", old -> withPlane(old, ReferencePlane.PROBE_TIPS)),
                plain("Plane at the thru's centre", old -> withPlane(old, ReferencePlane.THRU_CENTRE)),
                plain("Native impedance", old -> withImpedance(old, ReferenceImpedance.NATIVE)),
                valued("Planes moved from the centre toward the device by", Quantity.LENGTH, shift),
                valued("Reference impedance of", Quantity.RESISTANCE, refer),
                valued("Band from", Quantity.FREQUENCY, (old, from) -> old.withBand(new Recipe.Band(from, band.to()))),
                valued("Band up to", Quantity.FREQUENCY, (old, to) -> old.withBand(new Recipe.Band(band.from(), to)))));
        recipe.measurements().keySet().forEach(id -> changes.add(plain("Without " + id, old -> without(old, id))));
        changes.add(plain("Without switch terms", old -> old.withSwitchTerms(Optional.empty())));
        changes.add(plain("Without isolation", old -> old.withIsolation(Optional.empty())));
        changes.add(plain(
                "Without crosstalk", old -> old.withSettings(old.settings().withCrosstalk(List.of()))));
        changes.removeIf(each ->
                each.unit.isEmpty() && each.change.apply(recipe, Double.NaN).equals(recipe));
        return changes;
    }

    Optional<Field<Double>> value() {
        return unit.map(kind -> Field.quantity("value", "Value", kind).prompt("With its unit"));
    }

    /** NaN if it needs no value. */
    double amount(PageState entries) {
        return value().map(field -> field.in(entries)).orElse(Double.NaN);
    }

    String describe(double amount) {
        return title + unit.map(kind -> " " + kind.format(amount)).orElse("");
    }

    private static RecipeChange plain(String title, UnaryOperator<Recipe> change) {
        return new RecipeChange(title, Optional.empty(), (recipe, unused) -> change.apply(recipe));
    }

    private static RecipeChange valued(String title, Quantity unit, BiFunction<Recipe, Double, Recipe> change) {
        return new RecipeChange(title, Optional.of(unit), change);
    }

    private static Recipe withPlane(Recipe recipe, ReferencePlane plane) {
        return recipe.withSettings(recipe.settings().withPlane(plane));
    }

    private static Recipe withImpedance(Recipe recipe, ReferenceImpedance impedance) {
        return recipe.withSettings(recipe.settings().withImpedance(impedance));
    }

    private static Recipe without(Recipe recipe, String id) {
        Map<String, Reading> kept = new LinkedHashMap<>(recipe.measurements());
        kept.remove(id);
        return recipe.withMeasurements(kept);
    }
}

package org.wafercal.ui.wizard;

import java.util.Optional;
import org.wafercal.io.Recipe;
import org.wafercal.io.json.KeyType;
import org.wafercal.io.json.RecipeKey;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;

/** A recipe key with the field that edits it. */
record KeyField<T>(RecipeKey<T> key, Field<T> field) {
    /** Empty for a key that needs controls of its own. */
    static <T> Optional<KeyField<T>> of(RecipeKey<T> key) {
        return key.input()
                .filter(input -> !(input instanceof KeyType.Ids))
                .map(input -> new KeyField<>(key, field(input, key.stateKey(), key.label())));
    }

    void load(Recipe recipe, Form form) {
        form.set(field, key.of(recipe));
    }

    Recipe applyTo(Recipe recipe, Form form) {
        return key.with(recipe, form.get(field));
    }

    // Each sort of input fixes T, which Java 17's patterns cannot infer.
    @SuppressWarnings("unchecked")
    private static <T> Field<T> field(KeyType.Input<T> input, String id, String label) {
        if (input instanceof KeyType.Choice<T> choice) {
            return Field.choice(id, label, choice.options(), choice.stored(), choice.title());
        }
        KeyType.Input<?> other = input;
        if (other instanceof KeyType.Amount amount) {
            return (Field<T>)
                    Field.quantity(id, label, amount.kind()).orElse(0.0).prompt("none");
        }
        return (Field<T>) Field.flag(id, label);
    }
}

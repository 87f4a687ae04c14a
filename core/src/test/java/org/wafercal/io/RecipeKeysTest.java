package org.wafercal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.wafercal.calibration.Method;
import org.wafercal.io.json.Json;
import org.wafercal.io.json.RecipeKey;
import org.wafercal.io.json.RecipeKeys;

class RecipeKeysTest {
    /** Every key of release 0.2.0, as that release writes it. */
    private static final String WRITTEN = """
            {
              "format": "wafercal-recipe/1",
              "method": "lar",
              "kit": "gaas",
              "measurements": {
                "thru": [
                  "one.s2p",
                  {
                    "a": "a.s2p",
                    "b": "b.s2p"
                  }
                ]
              },
              "switchTerms": {
                "forward": "f.s1p",
                "reverse": "r.s1p"
              },
              "isolation": "match.s2p",
              "band": {
                "from": "4 GHz"
              },
              "referencePlane": {
                "port1": "-100 um",
                "port2": "0 um"
              },
              "referenceImpedance": "75 ohm",
              "larCorrection": "first-order",
              "larDegree": 3,
              "extrapolateModel": true,
              "substrateCapacitance": "-1.5 fF",
              "estimator": "weighted-eigen",
              "port": 2,
              "deembed": {
                "port2": "pad.s2p"
              },
              "differingGrids": "common-points",
              "uncertainty": {
                "noise": 2.0E-4,
                "definitions": {
                  "*": 0.0,
                  "short": 0.004
                }
              }
            }
            """;

    @Test
    void aRecipeIsWrittenByteForByteAsTheReleaseWritesIt() {
        assertThat(text(parse(WRITTEN))).isEqualTo(WRITTEN);
    }

    @Test
    void aDefaultIsLeftOutButForThePlane() {
        Recipe plain = RecipeKeys.defaults(Method.SOLT);
        Recipe negativeZero = plain.withSettings(plain.settings().withSubstrateCapacitance(-0.0));
        assertThat(Json.parse(RecipeFormat.toBytes(negativeZero)).members())
                .containsOnlyKeys("format", "method", "kit", "measurements", "referencePlane");
    }

    @Test
    void eachKeyIsSuggestedForItsMisspelling() {
        for (RecipeKey<?> key : RecipeKeys.ALL) {
            assertThatThrownBy(() -> parse("{\"format\": \"wafercal-recipe/1\", \"" + key.name() + "x\": 1}"))
                    .hasMessageContaining("Did you mean \"" + key.name() + "\"?");
        }
    }

    private static Recipe parse(String text) {
        return RecipeFormat.parse(text.getBytes(StandardCharsets.UTF_8), "recipe");
    }

    private static String text(Recipe recipe) {
        return new String(RecipeFormat.toBytes(recipe), StandardCharsets.UTF_8);
    }
}

package org.wafercal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertRefused;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.io.json.Json;

/** Mistakes in kits and recipes. The texts here write ' for ". */
class JsonErrorsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type': 'line', 'lenght': '1 mm'}|standards.a: Unknown key "lenght". Did you mean "length"?
            {'type': 'line', 'length': '1 pF'}|standards.a.length: "1 pF" is not a length
            {'type': 'line', 'length': '550'}|with its unit
            {'type': 'line', 'length': -1}|standards.a: A length must be zero or more
            {'type': 'line'}|standards.a: The key "length" is missing
            {'type': 'short', 'capacitance': '1 fF'}|"capacitance" does not apply
            {'type': 'short',}|Remove any comma after the last item
            {'type': 'load'}|Use one of: thru, line
            {'type': 'line', 'length': 1, 'length': 2}|line 1: This is not valid JSON: Duplicate field
            {'type': 'attenuator', 'attenuation': 10, 'model': {'kind': 'circuit', 'r1': 1, 'r2': 1, 'r3': 0}}|standards.a.model: The shunt
            [1]|An object
            """)
    void aKitsMistakeIsPlaced(String standard, String expected) {
        assertRefused(
                () -> KitFormat.parse(
                        json("{'format': 'wafercal-kit/1', 'standards': {'a': " + standard + "}}"), "kit.json"),
                "kit.json: ",
                expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'switchterms': 'a.s2p'|Did you mean "switchTerms"?
            'impedance': 50|Did you mean "referenceImpedance"?
            'referenceImpedance': 0|referenceImpedance: The reference impedance must be above 0
            'referencePlane': 'tips'|Use one of: thru-centre, probe-tips
            'referencePlane': {'port1': '1 um'}|The key "port2" is missing
            'band': {'from': '5 GHz', 'to': '1 GHz'}|band: A band must
            'switchTerms': []|empty
            'estimator': 'median'|not available
            'substrateCapacitance': '8 pH'|not a capacitance
            """)
    void aRecipesMistakeIsPlaced(String extra, String expected) {
        byte[] recipe = json(
                "{'format': 'wafercal-recipe/1', 'method': 'trl', 'kit': 'gaas', 'measurements': {}, " + extra + "}");
        assertRefused(() -> RecipeFormat.parse(recipe, "recipe.json"), "recipe.json: ", expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'format': 'wafercal-kit/2'}|newer release
            {'format': 'wafercal-recipe/1'}|the right file
            ``|no format
            {'format': 'wafercal-kit/1'|not valid JSON
            """)
    void anotherKindOfFileIsRefused(String text, String expected) {
        assertRefused(() -> KitFormat.parse(json(text), "kit.json"), expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    'lenght': 1}|line 5: standards.b: Unknown key
    'length': '1 pF'}|line 5: standards.b.length:
    'length': -1}|line 4: standards.b: A length
    'length': null}|line 4: standards.b: The key "length" is missing
    'length': 1}}}|line 6: This is not valid JSON
    """)
    void aMistakeHasItsLine(String rest, String expected) {
        String kit =
                "{'format': 'wafercal-kit/1',\r\n'standards': {\n'a': {'type': 'thru', 'length': 0},\n'b': {'type': 'line',\n"
                        + rest + "\n}}";
        assertRefused(() -> KitFormat.parse(json(kit), "kit.json"), "kit.json: " + expected);
    }

    @Test
    void anElementOfAListHasItsLine() {
        Json root = Json.parse(json("{'a': [1,\n[2,\n3]]}"));
        assertRefused(() -> root.get("a").elements().get(1).elements().get(1).text(), "line 3: a[2][2]: ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"raw\\thru.s2p", "raw\\line.s2p", "raw\\new\\under.s2p", "raw\\\\thru.s2p"})
    void aWindowsPathMayBePastedAsItIs(String typed) {
        String path =
                Json.parse(json("{'a': '\\'', 'b': '" + typed + "'}")).get("b").text();
        assertThat(InputFiles.resolve(Path.of("lab"), path)).isEqualTo(Path.of("lab", typed.split("\\\\+", -1)));
    }

    private static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    }
}

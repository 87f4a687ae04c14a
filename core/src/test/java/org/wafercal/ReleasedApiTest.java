package org.wafercal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** The API grows only on purpose. That nothing of it goes or changes is checked by japicmp, in {@code mvn verify}. */
class ReleasedApiTest {
    private static final Path RELEASE = Path.of("src/test/release/api-0.2.0.jar");
    private static final Path ADDITIONS = Path.of("src/test/release/api-additions.txt");

    /** Packages and most modifiers. A change in those is for japicmp to judge. */
    private static final Pattern DETAIL =
            Pattern.compile("\\b(public|final|abstract|default|synchronized) |\\b[a-z][a-z0-9]*\\.(?!\\.)|;");

    private static final Pattern OF_EVERY_OBJECT =
            Pattern.compile(" (toString\\(\\)|hashCode\\(\\)|equals\\(java.lang.Object\\))");

    @Test
    void everyAdditionIsListed() throws IOException, URISyntaxException, ClassNotFoundException {
        Set<String> added = declarations(compiled(), publicClasses());
        added.removeAll(declarations(RELEASE, releasedClasses()));
        List<String> listed = Files.readAllLines(ADDITIONS).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
        assertThat(added)
                .withFailMessage(
                        "What is public in a released package binds every later release. Hide what need not be, and make %s list exactly these lines:%n%s",
                        ADDITIONS, String.join("\n", added))
                .containsExactlyInAnyOrderElementsOf(listed);
    }

    private static Path compiled() throws URISyntaxException {
        return Path.of(Product.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    }

    private static List<String> releasedClasses() throws IOException {
        try (ZipFile jar = new ZipFile(RELEASE.toFile())) {
            return jar.stream()
                    .map(ZipEntry::getName)
                    .map(entry -> entry.replace(".class", "").replace('/', '.'))
                    .toList();
        }
    }

    static Set<String> releasedPackages() throws IOException {
        return new TreeSet<>(releasedClasses().stream()
                .map(name -> name.substring(0, name.lastIndexOf('.')))
                .toList());
    }

    private static List<String> publicClasses() throws IOException, URISyntaxException, ClassNotFoundException {
        List<String> names = new ArrayList<>();
        for (String released : releasedPackages()) {
            try (Stream<Path> files = Files.list(compiled().resolve(released.replace('.', '/')))) {
                for (Path file :
                        files.filter(each -> each.toString().endsWith(".class")).toList()) {
                    String name = released + "." + file.getFileName().toString().replace(".class", "");
                    if (isVisible(Class.forName(name, false, Product.class.getClassLoader()))) {
                        names.add(name);
                    }
                }
            }
        }
        return names;
    }

    private static boolean isVisible(Class<?> type) {
        return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    /** One line for each class and for each of its members. */
    private static Set<String> declarations(Path classPath, List<String> classes) {
        StringWriter listing = new StringWriter();
        PrintWriter out = new PrintWriter(listing);
        String[] arguments = Stream.concat(Stream.of("-protected", "-cp", classPath.toString()), classes.stream())
                .toArray(String[]::new);
        int status = ToolProvider.findFirst("javap").orElseThrow().run(out, out, arguments);
        assertThat(status).as("%s", listing).isZero();
        Set<String> declarations = new TreeSet<>();
        String owner = "";
        for (String line : listing.toString().lines().toList()) {
            if (line.endsWith("{")) {
                owner = line.replaceFirst(".*? org\\.wafercal\\.([\\w.$]+).*", "$1");
                declarations.add(owner);
            } else if (line.endsWith(";") && !OF_EVERY_OBJECT.matcher(line).find()) {
                declarations.add(owner + ": " + DETAIL.matcher(line.strip()).replaceAll(""));
            }
        }
        return declarations;
    }
}

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Copies the public classes of a jar into another, with their public and protected members and without any code. */
class ApiStubs {
    private static final int VISIBLE = Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED;

    public static void main(String[] args) throws IOException {
        Map<String, ClassNode> classes = new TreeMap<>();
        try (ZipFile jar = new ZipFile(args[0])) {
            for (ZipEntry entry : jar.stream()
                    .filter(each -> each.getName().endsWith(".class"))
                    .toList()) {
                ClassNode type = new ClassNode();
                new ClassReader(jar.getInputStream(entry)).accept(type, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
                classes.put(type.name, type);
            }
        }
        try (ZipOutputStream stubs = new ZipOutputStream(Files.newOutputStream(Path.of(args[1])))) {
            for (ClassNode type : classes.values()) {
                if (isVisible(type.name, classes)) {
                    type.fields.removeIf(field -> (field.access & VISIBLE) == 0);
                    type.methods.removeIf(method -> (method.access & VISIBLE) == 0);
                    ClassWriter writer = new ClassWriter(0);
                    type.accept(writer);
                    ZipEntry entry = new ZipEntry(type.name + ".class");
                    // A fixed date, so that the same classes give the same bytes.
                    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                    stubs.putNextEntry(entry);
                    stubs.write(writer.toByteArray());
                }
            }
        }
    }

    /** A public class inside a package-private one is no API. */
    private static boolean isVisible(String name, Map<String, ClassNode> classes) {
        int nested = name.lastIndexOf('$');
        return (classes.get(name).access & Opcodes.ACC_PUBLIC) != 0
                && (nested < 0 || isVisible(name.substring(0, nested), classes));
    }
}

package dev.formwork.runtime.kernel;

import dev.formwork.runtime.FormworkException;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.InflaterInputStream;

/**
 * The code of a kernel that was generated at build time. Plain {@code javac} cannot see the Vector API, so the vector
 * version comes as class files in text, which are loaded only when they are asked for.
 *
 * <p>The text is the MIME Base64 of a zlib stream. That holds, as {@link java.io.DataOutput} writes them, the number
 * of classes and then each one's name, length and bytes. The first class is the {@link Pointwise}. The format is a part
 * of {@link GeneratedModel#VERSION}.
 */
public final class EmbeddedCode implements KernelCode {
    private final Pointwise scalar;
    private final Supplier<List<String>> vector;

    /** Takes the scalar version, and the pieces of the vector version's text. */
    public EmbeddedCode(Pointwise scalar, Supplier<List<String>> vector) {
        this.scalar = scalar;
        this.vector = vector;
    }

    @Override
    public Pointwise scalar() {
        return scalar;
    }

    @Override
    public Pointwise vector() {
        try {
            Map<String, byte[]> classes = unpack(String.join("", vector.get()));
            return new Loader(classes)
                    .loadClass(classes.keySet().iterator().next())
                    .asSubclass(Pointwise.class)
                    .getConstructor()
                    .newInstance();
        } catch (IOException | IllegalArgumentException | ReflectiveOperationException damaged) {
            throw new FormworkException(
                    "the vector code of " + scalar.getClass().getName() + " is damaged: generate the class again",
                    damaged);
        }
    }

    private static Map<String, byte[]> unpack(String text) throws IOException {
        byte[] packed = Base64.getMimeDecoder().decode(text);
        byte[] plain;
        // Reading to the end verifies the checksum.
        try (InputStream inflated = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            plain = inflated.readAllBytes();
        }
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(plain));
        Map<String, byte[]> classes = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            classes.put(in.readUTF(), in.readNBytes(in.readInt()));
        }
        return classes;
    }

    private static final class Loader extends ClassLoader {
        private final Map<String, byte[]> classes;

        Loader(Map<String, byte[]> classes) {
            super(Pointwise.class.getClassLoader());
            this.classes = classes;
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] bytes = classes.get(name);
            if (bytes == null) {
                throw new ClassNotFoundException(name);
            }
            return defineClass(name, bytes, 0, bytes.length);
        }
    }
}

package dev.formwork.compiler.internal.aot;

import dev.formwork.compiler.internal.codegen.Emitter;
import dev.formwork.compiler.internal.codegen.InProcessCode;
import dev.formwork.compiler.internal.codegen.Listing;
import dev.formwork.runtime.kernel.Pointwise;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;

/**
 * Shows Janino the signatures of the Vector API that kernels call, in place of the real classes. A build then needs no
 * incubator module, and gives the same class files on every JDK.
 */
final class VectorApi extends ClassLoader {
    private static final String PACKAGE = "jdk.incubator.vector.";

    private static final String SIGNATURES = """
            package jdk.incubator.vector;

            public interface VectorSpecies { int length(); Class vectorType(); }
            public abstract class Vector {}
            public abstract class VectorMask {}

            public abstract class VectorOperators {
                public interface Comparison {}
                public static Comparison LE;
            }

            public abstract class DoubleVector extends Vector {
                public static VectorSpecies SPECIES_PREFERRED;
                public static VectorSpecies SPECIES_512;
                public static native DoubleVector fromArray(VectorSpecies species, double[] array, int offset);
                public static native DoubleVector broadcast(VectorSpecies species, double value);
                public abstract void intoArray(double[] array, int offset);
                public abstract DoubleVector add(Vector b);
                public abstract DoubleVector sub(Vector b);
                public abstract DoubleVector mul(Vector b);
                public abstract DoubleVector div(Vector b);
                public abstract DoubleVector fma(Vector b, Vector c);
                public abstract DoubleVector neg();
                public abstract DoubleVector abs();
                public abstract DoubleVector sqrt();
                public abstract DoubleVector blend(Vector b, VectorMask mask);
                public abstract VectorMask lt(Vector b);
                public abstract VectorMask eq(Vector b);
                public abstract VectorMask compare(VectorOperators.Comparison operator, Vector b);
            }
            """;

    private static final Map<String, byte[]> DECLARATIONS = compile(SIGNATURES, Pointwise.class.getClassLoader());
    private static final VectorApi LOADER = new VectorApi();

    private VectorApi() {
        super(Pointwise.class.getClassLoader());
    }

    /** Returns the class files of a kernel's vector version, by name. The outer class comes first. */
    static SortedMap<String, byte[]> classFiles(Listing listing) {
        return compile(InProcessCode.source(listing, Emitter.VECTOR), LOADER);
    }

    private static SortedMap<String, byte[]> compile(String source, ClassLoader classes) {
        SimpleCompiler compiler = new SimpleCompiler();
        compiler.setParentClassLoader(classes);
        try {
            compiler.cook(source);
        } catch (CompileException bug) {
            throw new IllegalStateException(
                    "a vector kernel did not compile: " + bug.getMessage() + "\n" + source, bug);
        }
        return new TreeMap<>(compiler.getBytecodes());
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(PACKAGE)) {
            return super.loadClass(name, resolve);
        }
        byte[] bytes = DECLARATIONS.get(name);
        if (bytes == null) {
            throw new ClassNotFoundException(name);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
    }
}

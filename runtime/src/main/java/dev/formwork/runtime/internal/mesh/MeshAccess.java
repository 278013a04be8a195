package dev.formwork.runtime.internal.mesh;

import dev.formwork.runtime.Mesh;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Converts between {@link Mesh} and {@link MeshData}, so that the public class need not mention the internal one. */
public final class MeshAccess {
    private static @Nullable Function<Mesh, MeshData> unwrap;
    private static @Nullable Function<MeshData, Mesh> wrap;

    private MeshAccess() {}

    /** Called once, when {@link Mesh} is initialised. */
    public static void register(Function<Mesh, MeshData> toData, Function<MeshData, Mesh> toMesh) {
        unwrap = toData;
        wrap = toMesh;
    }

    static MeshData unwrap(Mesh mesh) {
        return Objects.requireNonNull(unwrap).apply(mesh);
    }

    static Mesh wrap(MeshData data) {
        try {
            MethodHandles.lookup().ensureInitialized(Mesh.class);
        } catch (IllegalAccessException e) {
            throw new LinkageError("Mesh is public", e);
        }
        return Objects.requireNonNull(wrap).apply(data);
    }
}

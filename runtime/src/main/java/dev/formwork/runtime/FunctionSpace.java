package dev.formwork.runtime;

import dev.formwork.runtime.internal.dofmap.DofMap;
import dev.formwork.runtime.internal.element.ElementLayout;
import dev.formwork.runtime.internal.mesh.MeshData;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The finite element functions on a mesh. Spaces of the same element on the same mesh are equal. */
public final class FunctionSpace {
    private final Mesh mesh;
    private final Element element;
    /** A numbering is shared for as long as something holds it. */
    private volatile @Nullable DofMap numbering;

    /** Creates the space of an element on a mesh. */
    public FunctionSpace(Mesh mesh, Element element) {
        if (element.cell() != mesh.domain().cell()) {
            throw new FormworkException("an element on a " + element.cell() + " does not fit a mesh of "
                    + mesh.domain().cell() + " cells");
        }
        this.mesh = mesh;
        this.element = element;
    }

    /** Returns the space of the node coordinates, whose vectors are numbered like {@link Mesh#coordinates()}. */
    public static FunctionSpace ofCoordinates(Mesh mesh) {
        return new FunctionSpace(mesh, mesh.domain().coordinateElement());
    }

    /** Returns the mesh. */
    public Mesh mesh() {
        return mesh;
    }

    /** Returns the element. */
    public Element element() {
        return element;
    }

    /** Returns the number of degrees of freedom. */
    public int size() {
        DofMap known = numbering;
        if (known == null) {
            known = DofMap.of(MeshData.of(mesh), element);
            numbering = known;
        }
        return known.size();
    }

    /** Returns the shape of a function's value: empty for a scalar, and one flat vector for a mixed space. */
    public List<Integer> valueShape() {
        return ElementLayout.of(element).valueShape(mesh.domain().geometricDimension());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FunctionSpace that && mesh.equals(that.mesh) && element.equals(that.element);
    }

    @Override
    public int hashCode() {
        return Objects.hash(mesh, element);
    }
}

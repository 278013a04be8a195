package dev.formwork.runtime.internal.element;

import dev.formwork.runtime.CellType;
import org.jspecify.annotations.Nullable;

/** A basis on the reference cell that is neither blocked nor mixed. Instances are immutable and shared. */
public interface ReferenceElement {
    CellType cell();

    /** Returns the number of basis functions. */
    int dimension();

    Mapping mapping();

    /** Returns the highest polynomial degree in the space: the total on a simplex, that in one direction on a box. */
    int degree();

    /** Returns whether a function has the same value on both sides of a facet. */
    boolean isContinuous();

    /** Returns whether all cells share the same degrees of freedom. */
    default boolean isGlobal() {
        return false;
    }

    /** Returns the number of reference components that {@link #tabulate} takes. */
    default int componentCount() {
        int d = cell().dimension();
        return mapping() == Mapping.HERMITE ? 1 + d * d : mapping().size(d);
    }

    /**
     * Returns how many degrees of freedom each entity of a dimension owns. They are numbered entity by entity, in
     * rising dimension.
     */
    int entityDofs(int dimension);

    /** Returns the degrees of freedom that a Dirichlet condition on an entity fixes. */
    int[] closureDofs(int dimension, int entity);

    /**
     * Returns how the degrees of freedom of a box's edge or face relate to those of the same entity in another frame,
     * or null if they are the same in every frame.
     *
     * @param orientation the way to that frame: bits 0 and 1 reverse the entity's axes, and bit 2 then swaps them
     */
    default @Nullable SignedPermutation reorient(int dimension, int orientation) {
        return null;
    }

    /**
     * Evaluates one derivative of one reference component of every basis function.
     *
     * @param derivative how often to differentiate in each reference direction
     * @return values by point, then by basis function
     */
    double[][] tabulate(double[][] points, int component, int[] derivative);

    /** Returns whether a function has values at a rule's points only, and so no derivatives. */
    default boolean isPointwise() {
        return false;
    }

    /** Returns whether a function has values inside facets only, and so no derivatives. */
    default boolean isTrace() {
        return false;
    }

    /** Returns the points at which the degrees of freedom sample a function. They must not be changed. */
    double[][] interpolationPoints();

    /**
     * Returns W, by point and then by degree of freedom, such that degree of freedom i of a function is the sum over
     * components c and points p of {@code W(c)[p][i] U_c(p)}.
     */
    double[][] interpolationWeights(int component);

    /** Returns the factors of a scalar basis on a box that is a product of one basis on the interval, or null. */
    @Nullable
    TensorProduct tensorProduct();

    /** A basis whose function {@code dofs()[i + n (j + n k)]} is f_i(X) f_j(Y) f_k(Z), for n functions f. */
    interface TensorProduct {
        /** Returns a derivative of each f, by point and then by function. The f are ordered by their nodes. */
        double[][] tabulate(double[] points, int derivative);

        int[] dofs();
    }
}

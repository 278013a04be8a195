package dev.formwork.solvers.internal.direct;

import dev.formwork.solvers.internal.dense.Panels;
import dev.formwork.solvers.internal.dense.Trapezoid;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The factors of one front, and its step in a solve.
 *
 * <p>As assembled, its rows are its own unknowns, those that its children delayed, and its border. A solve passes
 * vectors along the tree as the factorisation passes matrices, so sums are taken in one order whatever the threads.
 */
final class Front {
    final Trapezoid lower;
    final Trapezoid upper;

    int size;
    int pivots;
    double[] inverseDiagonal = new double[0];
    int @Nullable [] rowOrder;
    int @Nullable [] columnOrder;

    /** The row of the parent, as assembled, that takes each row without a pivot. */
    int[] toParent = new int[0];

    int weakest;
    double weakestPivot;

    /** The Schur complement, until the parent has taken it. */
    @Nullable
    Panels complement;

    /** Where the array of the complement goes back to. */
    @Nullable
    ArrayPool lender;

    /** The front's part of the vector of a solve. */
    double[] w = new double[0];

    Front(Trapezoid lower, Trapezoid upper) {
        this.lower = lower;
        this.upper = upper;
    }

    void addTo(double[] parent) {
        for (int i = 0; i < toParent.length; i++) {
            parent[toParent[i]] += w[pivots + i];
        }
    }

    void takeFrom(double[] parent) {
        for (int i = 0; i < toParent.length; i++) {
            w[pivots + i] = parent[toParent[i]];
        }
    }

    void forward(boolean transposed) {
        int[] order = transposed ? columnOrder : rowOrder;
        if (order != null) {
            double[] assembled = Arrays.copyOf(w, order.length);
            for (int i = 0; i < order.length; i++) {
                w[i] = assembled[order[i]];
            }
        }
        (transposed ? upper : lower).forward(w);
        for (int i = 0; i < pivots; i++) {
            w[i] *= inverseDiagonal[i];
        }
    }

    void backward(boolean transposed, double[] sums) {
        (transposed ? lower : upper).backward(w, sums);
        int[] order = transposed ? rowOrder : columnOrder;
        if (order != null) {
            double[] pivoted = Arrays.copyOf(w, order.length);
            for (int i = 0; i < order.length; i++) {
                w[order[i]] = pivoted[i];
            }
        }
    }
}

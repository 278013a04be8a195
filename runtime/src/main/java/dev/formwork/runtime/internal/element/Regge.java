package dev.formwork.runtime.internal.element;

import dev.formwork.runtime.CellType;
import java.util.ArrayList;
import java.util.List;

/** Regge: on each entity, moments of t^T U t for the tangent t of each of the entity's edges. */
final class Regge extends CiarletElement {
    Regge(CellType cell, int degree) {
        super(cell, Mapping.DOUBLE_COVARIANT, degree, 0, degree + 1, owned(2, degree), owned(3, degree));
    }

    private static int owned(int dimension, int degree) {
        return dimension * (dimension + 1) / 2 * OrthonormalBasis.size(dimension, degree - dimension + 1);
    }

    @Override
    PolynomialSpace space() {
        return PolynomialSpace.symmetric(cell(), degree());
    }

    @Override
    void define(Functionals dofs) {
        for (int dimension = 1; dimension <= cell().dimension(); dimension++) {
            dofs.addMoments(dimension, degree() - dimension + 1, Regge::edgeSquares);
        }
    }

    private static double[][] edgeSquares(double[][] tangents) {
        List<double[]> squares = new ArrayList<>();
        for (int a = 0; a < tangents.length; a++) {
            squares.add(Functionals.square(tangents[a]));
            for (int b = 0; b < a; b++) {
                double[] edge = tangents[a].clone();
                for (int k = 0; k < edge.length; k++) {
                    edge[k] -= tangents[b][k];
                }
                squares.add(Functionals.square(edge));
            }
        }
        return squares.toArray(new double[0][]);
    }
}

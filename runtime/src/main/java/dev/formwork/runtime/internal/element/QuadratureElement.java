package dev.formwork.runtime.internal.element;

import dev.formwork.runtime.CellType;
import dev.formwork.runtime.FormworkException;
import dev.formwork.runtime.internal.quadrature.QuadratureRule;
import java.util.Arrays;

/** Values at the points of a quadrature rule, and nowhere else. */
final class QuadratureElement extends AbstractElement {
    private final double[][] nodes;

    QuadratureElement(CellType cell, QuadratureRule rule) {
        super(cell, Mapping.IDENTITY, 0, inside(cell, rule.points().length));
        nodes = rule.points();
    }

    @Override
    public boolean isPointwise() {
        return true;
    }

    @Override
    public double[][] tabulate(double[][] points, int component, int[] derivative) {
        if (order(derivative) > 0) {
            throw new FormworkException("a function in a Quadrature space has no derivatives");
        }
        double[][] table = new double[points.length][nodes.length];
        for (int p = 0; p < points.length; p++) {
            table[p][find(points[p])] = 1;
        }
        return table;
    }

    private int find(double[] point) {
        for (int i = 0; i < nodes.length; i++) {
            if (Arrays.equals(nodes[i], point)) {
                return i;
            }
        }
        throw new FormworkException("a function in a Quadrature space has values only at the points of its own rule:"
                + " use it in a cell integral with the same degree and scheme");
    }

    @Override
    public double[][] interpolationPoints() {
        return nodes;
    }

    @Override
    public double[][] interpolationWeights(int component) {
        return identity(nodes.length);
    }
}

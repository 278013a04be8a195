package dev.formwork.runtime.internal.element;

import java.util.Arrays;

/** The Lagrange basis functions that belong to the inside of the cell. */
final class Bubble extends AbstractElement {
    private final ReferenceElement lagrange;

    Bubble(ReferenceElement lagrange) {
        super(
                lagrange.cell(),
                Mapping.IDENTITY,
                lagrange.degree(),
                inside(lagrange.cell(), lagrange.entityDofs(lagrange.cell().dimension())));
        this.lagrange = lagrange;
    }

    @Override
    public boolean isContinuous() {
        return true;
    }

    @Override
    public double[][] tabulate(double[][] points, int component, int[] derivative) {
        double[][] table = lagrange.tabulate(points, component, derivative);
        for (int p = 0; p < table.length; p++) {
            table[p] = Arrays.copyOfRange(table[p], table[p].length - dimension(), table[p].length);
        }
        return table;
    }

    @Override
    public double[][] interpolationPoints() {
        double[][] nodes = lagrange.interpolationPoints();
        return Arrays.copyOfRange(nodes, nodes.length - dimension(), nodes.length);
    }

    @Override
    public double[][] interpolationWeights(int component) {
        return identity(dimension());
    }
}

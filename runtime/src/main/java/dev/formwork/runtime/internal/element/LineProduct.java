package dev.formwork.runtime.internal.element;

/** Products of the Lagrange polynomials through some nodes of the interval. */
final class LineProduct implements ReferenceElement.TensorProduct {
    private final double[] nodes;
    private final int[] dofs;

    /** Takes, for each degree of freedom, its node's number along each axis. */
    LineProduct(double[] nodes, int[][] lattice) {
        this.nodes = nodes;
        dofs = new int[lattice.length];
        for (int i = 0; i < lattice.length; i++) {
            int position = 0;
            for (int k = lattice[i].length - 1; k >= 0; k--) {
                position = position * nodes.length + lattice[i][k];
            }
            dofs[position] = i;
        }
    }

    @Override
    public double[][] tabulate(double[] points, int derivative) {
        double[][] table = new double[points.length][nodes.length];
        if (derivative >= nodes.length) {
            return table;
        }
        Jet jet = new Jet(derivative);
        double[] f = new double[jet.size()];
        double[] slope = new double[1];
        for (int p = 0; p < points.length; p++) {
            for (int i = 0; i < nodes.length; i++) {
                jet.setToOne(f);
                for (int m = 0; m < nodes.length; m++) {
                    if (m != i) {
                        slope[0] = 1 / (nodes[i] - nodes[m]);
                        jet.multiply(f, (points[p] - nodes[m]) / (nodes[i] - nodes[m]), slope, f);
                    }
                }
                table[p][i] = f[derivative];
            }
        }
        return table;
    }

    @Override
    public int[] dofs() {
        return dofs;
    }
}

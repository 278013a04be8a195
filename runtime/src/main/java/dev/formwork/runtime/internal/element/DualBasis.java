package dev.formwork.runtime.internal.element;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The basis of a polynomial space that is dual to some functionals. With B the space's rows and D the functionals
 * applied to the orthonormal basis, its coefficients C solve (B D^T) C = B.
 */
final class DualBasis {
    /** A sum's rounding error, relative to the product of the norms of the vectors multiplied. */
    private static final double ROUNDING = 2e-15;

    private final OrthonormalBasis basis;
    private final double[][] coefficients;
    private final double[] norms;

    DualBasis(PolynomialSpace space, double[][] functionals) {
        basis = space.basis();
        DMatrixRMaj rows = new DMatrixRMaj(space.rows());
        DMatrixRMaj system = new DMatrixRMaj(rows.numRows, functionals.length);
        for (int i = 0; i < rows.numRows; i++) {
            for (int n = 0; n < rows.numCols; n++) {
                double entry = rows.get(i, n);
                for (int j = 0; entry != 0 && j < functionals.length; j++) {
                    system.add(i, j, entry * functionals[j][n]);
                }
            }
        }
        DMatrixRMaj solution = new DMatrixRMaj(rows.numRows, rows.numCols);
        if (system.numRows != system.numCols || !CommonOps_DDRM.solve(system, rows, solution)) {
            throw new IllegalStateException("the functionals do not determine a function of the space");
        }
        coefficients = solution.get2DData();
        norms = new double[coefficients.length];
        for (int i = 0; i < norms.length; i++) {
            norms[i] = Math.sqrt(PolynomialSpace.dot(coefficients[i], coefficients[i]));
        }
    }

    /** Returns values by point and function. One that is a whole number to within rounding is made exactly that. */
    double[][] tabulate(double[][] points, int component, int[] derivative) {
        double[][] table = basis.tabulate(points, derivative);
        int offset = component * basis.size();
        for (int p = 0; p < points.length; p++) {
            double[] orthonormal = table[p];
            double error = ROUNDING * Math.sqrt(PolynomialSpace.dot(orthonormal, orthonormal));
            table[p] = new double[coefficients.length];
            for (int i = 0; i < coefficients.length; i++) {
                double[] row = coefficients[i];
                double sum = 0;
                for (int n = 0; n < orthonormal.length; n++) {
                    sum += row[offset + n] * orthonormal[n];
                }
                double whole = Math.rint(sum) + 0.0;
                table[p][i] = Math.abs(sum - whole) <= error * norms[i] ? whole : sum;
            }
        }
        return table;
    }
}

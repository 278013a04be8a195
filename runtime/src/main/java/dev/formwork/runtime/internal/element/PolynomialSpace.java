package dev.formwork.runtime.internal.element;

import dev.formwork.runtime.CellType;
import dev.formwork.runtime.internal.quadrature.QuadratureRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A space of scalar, vector or matrix polynomials, held as orthonormal rows of coefficients in an orthonormal basis. */
final class PolynomialSpace {
    private final CellType cell;
    private final int degree;
    private final int components;
    private final OrthonormalBasis basis;

    /** Entry {@code c * basis.size() + n} is the coefficient of function n in component c. */
    private final List<double[]> rows = new ArrayList<>();

    private PolynomialSpace(CellType cell, int degree, int components) {
        this.cell = cell;
        this.degree = degree;
        this.components = components;
        basis = new OrthonormalBasis(cell, degree);
    }

    /** Returns all polynomials up to a degree. */
    static PolynomialSpace full(CellType cell, int degree, int components) {
        PolynomialSpace space = new PolynomialSpace(cell, degree, components);
        space.addUpTo(degree);
        return space;
    }

    /** Returns the symmetric matrices of polynomials up to a degree. */
    static PolynomialSpace symmetric(CellType cell, int degree) {
        int d = cell.dimension();
        PolynomialSpace space = new PolynomialSpace(cell, degree, d * d);
        int size = space.basis.size();
        for (int k = 0; k < d; k++) {
            for (int l = k; l < d; l++) {
                for (int n = 0; n < size; n++) {
                    double[] row = space.addRow();
                    row[(k * d + l) * size + n] = k == l ? 1 : Math.sqrt(0.5);
                    row[(l * d + k) * size + n] = row[(k * d + l) * size + n];
                }
            }
        }
        return space;
    }

    /** Returns the vectors of lower degree, together with x p for every p of lower degree. */
    static PolynomialSpace raviartThomas(CellType cell, int degree) {
        int d = cell.dimension();
        PolynomialSpace space = new PolynomialSpace(cell, degree, d);
        space.addUpTo(degree - 1);
        List<double[]> candidates = new ArrayList<>();
        for (double[][] product : space.leadingProducts()) {
            double[] row = new double[d * space.basis.size()];
            for (int k = 0; k < d; k++) {
                System.arraycopy(product[k], 0, row, k * product[k].length, product[k].length);
            }
            candidates.add(row);
        }
        space.addSpan(candidates);
        return space;
    }

    /** Returns the vectors of lower degree, together with (x_l e_k - x_k e_l) p for every p of lower degree. */
    static PolynomialSpace nedelec(CellType cell, int degree) {
        int d = cell.dimension();
        PolynomialSpace space = new PolynomialSpace(cell, degree, d);
        space.addUpTo(degree - 1);
        int size = space.basis.size();
        List<double[]> candidates = new ArrayList<>();
        for (double[][] product : space.leadingProducts()) {
            for (int k = 0; k < d; k++) {
                for (int l = 0; l < k; l++) {
                    double[] row = new double[d * size];
                    for (int n = 0; n < size; n++) {
                        row[k * size + n] = product[l][n];
                        row[l * size + n] = -product[k][n];
                    }
                    candidates.add(row);
                }
            }
        }
        space.addSpan(candidates);
        return space;
    }

    int degree() {
        return degree;
    }

    int components() {
        return components;
    }

    OrthonormalBasis basis() {
        return basis;
    }

    double[][] rows() {
        return rows.toArray(new double[0][]);
    }

    /** Returns the values of the rows: by row, component and point. */
    double[][][] tabulate(double[][] points) {
        double[][] table = basis.tabulate(points);
        double[][][] values = new double[rows.size()][components][points.length];
        for (int i = 0; i < values.length; i++) {
            double[] row = rows.get(i);
            for (int j = 0; j < row.length; j++) {
                for (int p = 0; row[j] != 0 && p < points.length; p++) {
                    values[i][j / basis.size()][p] += row[j] * table[p][j % basis.size()];
                }
            }
        }
        return values;
    }

    private double[] addRow() {
        double[] row = new double[components * basis.size()];
        rows.add(row);
        return row;
    }

    private void addUpTo(int highest) {
        for (int c = 0; c < components; c++) {
            for (int n = 0; n < OrthonormalBasis.size(cell.dimension(), highest); n++) {
                addRow()[c * basis.size() + n] = 1;
            }
        }
    }

    /** Returns, for each basis function p one degree below the highest and each k, the highest part of x_k p. */
    private double[][][] leadingProducts() {
        int d = cell.dimension();
        int from = OrthonormalBasis.size(d, degree - 2);
        int to = OrthonormalBasis.size(d, degree - 1);
        QuadratureRule rule = QuadratureRule.of(cell, 2 * degree);
        double[][] table = basis.tabulate(rule.points());
        double[][][] products = new double[to - from][d][basis.size()];
        for (int p = 0; p < table.length; p++) {
            for (int j = from; j < to; j++) {
                for (int k = 0; k < d; k++) {
                    double weight = rule.weights()[p] * rule.points()[p][k] * table[p][j];
                    for (int n = to; n < basis.size(); n++) {
                        products[j - from][k][n] += weight * table[p][n];
                    }
                }
            }
        }
        return products;
    }

    /** Adds an orthonormal basis of the candidates' span, by Gram-Schmidt with pivoting. */
    private void addSpan(List<double[]> candidates) {
        while (!candidates.isEmpty()) {
            double[] pivot = Collections.max(candidates, Comparator.comparingDouble(row -> dot(row, row)));
            double norm = Math.sqrt(dot(pivot, pivot));
            if (norm < 1e-9) {
                return;
            }
            candidates.remove(pivot);
            double[] unit = addRow();
            Arrays.setAll(unit, j -> pivot[j] / norm);
            for (double[] row : candidates) {
                double along = dot(row, unit);
                for (int j = 0; j < row.length; j++) {
                    row[j] -= along * unit[j];
                }
            }
        }
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }
}

package dev.formwork.solvers.internal.shape;

import dev.formwork.solvers.internal.pde.VectorMath;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The merit function f + sum of (lambda c + rho c^2 / 2), where an inequality's c is at least -lambda / rho. The
 * multipliers are estimated anew at each shape by least squares, so there are no inner and outer iterations. Arrays are
 * indexed like the quantities, with the objective at 0.
 */
final class AugmentedLagrangian {
    /** How much stiffer than the objective the penalty is: a full step divides a violation by about this. */
    private static final double STIFFNESS = 10;

    /** Keeps constraints that repeat one another solvable. */
    private static final double REGULARISATION = 1e-12;

    private final boolean[] inequality;
    private final double[] penalties;
    private double[] multipliers;

    AugmentedLagrangian(Design design) {
        int count = design.constraints().size() + 1;
        inequality = new boolean[count];
        for (int j = 1; j < count; j++) {
            inequality[j] = !design.constraints().get(j - 1).equality();
        }
        penalties = new double[count];
        multipliers = new double[count];
        multipliers[0] = 1;
    }

    double[] multipliers() {
        return multipliers;
    }

    /**
     * Sets the multipliers that make the Lagrangian's gradient shortest. An inequality takes part if a step of
     * {@code scale} times that gradient would cross it.
     */
    void estimate(Iterate at, double scale) {
        double[][] gram =
                gram(at, at.gradients.stream().map(gradient -> gradient.primal).toList());
        double[] right = new double[gram.length];
        for (int j = 1; j < right.length; j++) {
            right[j] = (inequality[j] ? Math.min(0, at.values[j]) / scale : 0) - gram[j][0];
        }
        multipliers = solve(gram, right, inequality);
    }

    /** Returns the displacement that minimises the merit function's model, for an inverse Hessian of the Lagrangian. */
    double[] step(Iterate at, Function<Covector, double[]> inverseHessian) {
        List<double[]> images = at.gradients.stream().map(inverseHessian).toList();
        double[][] gram = gram(at, images);
        double[] right = new double[gram.length];
        for (int j = 1; j < right.length; j++) {
            setPenalty(j, gram[j][j]);
            gram[j][j] += gram[j][j] > 0 ? 1 / penalties[j] : 0;
            right[j] = at.values[j] + multipliers[j] / penalties[j] - gram[j][0];
        }
        return against(images, solve(gram, right, inequality));
    }

    /** Sets the penalties for a Lagrangian whose inverse Hessian is about {@code scale} times the Riesz map. */
    void setPenalties(Iterate at, double scale) {
        for (int j = 1; j < penalties.length; j++) {
            setPenalty(j, scale * Math.pow(at.gradients.get(j).norm(), 2));
        }
    }

    /** A penalty falls only slowly, so that successive merit functions are alike. */
    private void setPenalty(int j, double compliance) {
        penalties[j] = compliance > 0 ? Math.max(penalties[j] / 2, STIFFNESS / compliance) : 1;
    }

    /** Returns the shortest displacement that meets the linearised constraints. Active inequalities stay active. */
    double[] projection(Iterate at) {
        List<double[]> images =
                at.gradients.stream().map(gradient -> gradient.primal).toList();
        boolean[] slack = new boolean[inequality.length];
        for (int j = 1; j < slack.length; j++) {
            slack[j] = inequality[j] && multipliers[j] == 0;
        }
        double[] factors = solve(gram(at, images), at.values, slack);
        factors[0] = 0;
        return against(images, factors);
    }

    /** Returns by how much a constraint is missed: with {@code strict}, an active inequality counts as an equality. */
    double violation(double[] values, int j, boolean strict) {
        return inequality[j] && !(strict && multipliers[j] > 0) ? Math.max(0, values[j]) : Math.abs(values[j]);
    }

    double merit(double[] values) {
        double merit = values[0];
        for (int j = 1; j < values.length; j++) {
            double c = isActive(values, j) ? values[j] : -multipliers[j] / penalties[j];
            merit += (multipliers[j] + penalties[j] * c / 2) * c;
        }
        return merit;
    }

    Covector meritGradient(Iterate at) {
        double[] factors = multipliers.clone();
        for (int j = 1; j < factors.length; j++) {
            factors[j] = isActive(at.values, j) ? multipliers[j] + penalties[j] * at.values[j] : 0;
        }
        return at.gradient(factors);
    }

    /** Adds the penalties' part of the merit function's Hessian, times a displacement. */
    void addPenaltyCurvature(Iterate at, double[] displacement, double[] product) {
        for (int j = 1; j < penalties.length; j++) {
            if (isActive(at.values, j)) {
                Covector normal = at.gradients.get(j);
                VectorMath.add(product, penalties[j] * normal.of(displacement), normal.dual);
            }
        }
    }

    private boolean isActive(double[] values, int j) {
        return !inequality[j] || multipliers[j] + penalties[j] * values[j] > 0;
    }

    private static double[][] gram(Iterate at, List<double[]> images) {
        return at.gradients.stream()
                .map(gradient -> images.stream().mapToDouble(gradient::of).toArray())
                .toArray(double[][]::new);
    }

    private static double[] against(List<double[]> images, double[] factors) {
        double[] sum = new double[images.get(0).length];
        for (int j = 0; j < factors.length; j++) {
            VectorMath.add(sum, -factors[j], images.get(j));
        }
        return sum;
    }

    /** Minimises y M y / 2 - y b over the constraints' entries, some not negative, by Murty's least-index pivoting. */
    private static double[] solve(double[][] m, double[] b, boolean[] notNegative) {
        boolean[] free = new boolean[b.length];
        for (int j = 1; j < b.length; j++) {
            free[j] = m[j][j] > 0 && !notNegative[j];
        }
        double[] y = solveFree(m, b, free);
        // Rounding can make a degenerate constraint enter and leave for ever; either answer then serves.
        for (int pivots = 0; pivots < 100 * b.length; pivots++) {
            int wrong = 1;
            while (wrong < b.length
                    && !(notNegative[wrong]
                            && m[wrong][wrong] > 0
                            && (free[wrong] ? y[wrong] < 0 : VectorMath.dot(m[wrong], y) < b[wrong]))) {
                wrong++;
            }
            if (wrong == b.length) {
                break;
            }
            free[wrong] = !free[wrong];
            y = solveFree(m, b, free);
        }
        y[0] = 1;
        return y;
    }

    private static double[] solveFree(double[][] m, double[] b, boolean[] free) {
        double[] y = new double[b.length];
        int[] chosen = IntStream.range(0, b.length).filter(j -> free[j]).toArray();
        if (chosen.length == 0) {
            return y;
        }
        double[] scales =
                Arrays.stream(chosen).mapToDouble(j -> 1 / Math.sqrt(m[j][j])).toArray();
        DMatrixRMaj matrix = new DMatrixRMaj(chosen.length, chosen.length);
        DMatrixRMaj right = new DMatrixRMaj(chosen.length, 1);
        for (int i = 0; i < chosen.length; i++) {
            for (int j = 0; j < chosen.length; j++) {
                matrix.set(i, j, i == j ? 1 + REGULARISATION : scales[i] * m[chosen[i]][chosen[j]] * scales[j]);
            }
            right.set(i, scales[i] * b[chosen[i]]);
        }
        DMatrixRMaj solution = new DMatrixRMaj(chosen.length, 1);
        if (CommonOps_DDRM.solve(matrix, right, solution)) {
            for (int i = 0; i < chosen.length; i++) {
                y[chosen[i]] = scales[i] * solution.get(i);
            }
        }
        return y;
    }
}

package dev.formwork.runtime.internal.quadrature;

/** A Gaussian rule on [0, 1], with rising points. */
public final class LineRule {
    private final double[] points;
    private final double[] weights;

    private LineRule(int count) {
        points = new double[count];
        weights = new double[count];
    }

    /** Returns the rule for the weight function (1 - x)^alpha that is exact to degree {@code 2 count - 1}. */
    public static LineRule gauss(int count, int alpha) {
        LineRule rule = new LineRule(count);
        double[] roots = roots(count, alpha, 0);
        for (int i = 0; i < count; i++) {
            double slope = slope(count, alpha, 0, roots[i]);
            rule.points[i] = (1 + roots[i]) / 2;
            rule.weights[i] = 1 / ((1 - roots[i]) * (1 + roots[i]) * slope * slope);
        }
        return rule;
    }

    /** Returns the Gauss-Lobatto-Legendre rule, which includes both ends and is exact to degree {@code 2 count - 3}. */
    public static LineRule lobatto(int count) {
        LineRule rule = new LineRule(count);
        double[] roots = roots(count - 2, 1, 1);
        for (int i = 0; i < count; i++) {
            double x = i == 0 ? -1 : i == count - 1 ? 1 : roots[i - 1];
            double legendre = jacobi(count - 1, 0, 0, x);
            rule.points[i] = (1 + x) / 2;
            rule.weights[i] = 1 / (count * (count - 1.0) * legendre * legendre);
        }
        return rule;
    }

    public double[] points() {
        return points;
    }

    public double[] weights() {
        return weights;
    }

    /** Finds the roots of a Jacobi polynomial by Newton's method, dividing out those already found. */
    private static double[] roots(int n, int alpha, int beta) {
        double[] roots = new double[n];
        for (int i = 0; i < n; i++) {
            if (alpha == beta && 2 * i + 1 >= n) {
                roots[i] = 2 * i + 1 == n ? 0 : -roots[n - 1 - i];
                continue;
            }
            double x = -StrictMath.cos((2 * i + 1) * Math.PI / (2 * n));
            if (i > 0) {
                x = (x + roots[i - 1]) / 2;
            }
            double step = 1;
            for (int iteration = 0; iteration < 100 && Math.abs(step) > 1e-15; iteration++) {
                double poles = 0;
                for (int j = 0; j < i; j++) {
                    poles += 1 / (x - roots[j]);
                }
                double value = jacobi(n, alpha, beta, x);
                step = value / (slope(n, alpha, beta, x) - value * poles);
                x -= step;
            }
            roots[i] = x;
        }
        return roots;
    }

    private static double slope(int n, int alpha, int beta, double x) {
        return (n + alpha + beta + 1) * jacobi(n - 1, alpha + 1, beta + 1, x) / 2;
    }

    private static double jacobi(int n, double alpha, double beta, double x) {
        double before = 1;
        double value = n == 0 ? 1 : ((alpha + beta + 2) * x + alpha - beta) / 2;
        for (int k = 2; k <= n; k++) {
            double s = 2 * k + alpha + beta;
            double next = (s - 1) * (s * (s - 2) * x + alpha * alpha - beta * beta) * value
                    - 2 * (k + alpha - 1) * (k + beta - 1) * s * before;
            before = value;
            value = next / (2 * k * (k + alpha + beta) * (s - 2));
        }
        return value;
    }
}

package dev.formwork.runtime.internal.math;

/** The error function, from its Taylor polynomials at the multiples of 1/8. */
final class ErrorFunction {
    private static final int CENTRES_PER_UNIT = 8;
    private static final int TERMS = 13;

    /** From here on erf rounds to 1. */
    private static final int END = 6;

    private static final double[] TAYLOR = taylorCoefficients();

    private ErrorFunction() {}

    static double erf(double x) {
        double size = Math.abs(x);
        if (size >= END) {
            return Math.signum(x);
        }
        int centre = (int) (size * CENTRES_PER_UNIT + 0.5);
        double h = size - (double) centre / CENTRES_PER_UNIT;
        double sum = 0;
        for (int k = TERMS - 1; k >= 0; k--) {
            sum = sum * h + TAYLOR[centre * TERMS + k];
        }
        return Math.copySign(sum, x);
    }

    /** The recurrence is the differential equation y'' = -2 x y'. */
    private static double[] taylorCoefficients() {
        double[] c = new double[(END * CENTRES_PER_UNIT + 1) * TERMS];
        for (int centre = 0; centre <= END * CENTRES_PER_UNIT; centre++) {
            double x = (double) centre / CENTRES_PER_UNIT;
            int at = centre * TERMS;
            c[at + 1] = 2 / Math.sqrt(Math.PI) * StrictMath.exp(-x * x);
            c[at] = x < 1.5 ? c[at + 1] * series(x) : 1 - c[at + 1] / (2 * continuedFraction(x));
            for (int k = 0; k + 2 < TERMS; k++) {
                c[at + k + 2] = -2 * (x * (k + 1) * c[at + k + 1] + k * c[at + k]) / ((k + 1) * (k + 2));
            }
        }
        return c;
    }

    /** Returns erf / erf' as the sum of 2^n x^(2n+1) / (2n+1)!!. */
    private static double series(double x) {
        double sum = 1;
        for (int n = 40; n > 0; n--) {
            sum = 1 + sum * 2 * x * x / (2 * n + 1);
        }
        return x * sum;
    }

    /** Returns erf' / (2 erfc) as Laplace's continued fraction. */
    private static double continuedFraction(double x) {
        double tail = x;
        for (int n = 200; n > 0; n--) {
            tail = x + 0.5 * n / tail;
        }
        return tail;
    }
}

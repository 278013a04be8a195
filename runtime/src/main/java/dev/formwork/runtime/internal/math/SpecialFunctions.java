package dev.formwork.runtime.internal.math;

/**
 * The error function and the Bessel functions of real order, without allocation.
 *
 * <p>Errors are about 1e-14 of the value, or of the amplitude where a function oscillates. The result is NaN where the
 * function is not real, and for orders beyond a million, because the cost grows with the order.
 */
public final class SpecialFunctions {
    private static final double MAX_ORDER = 1e6;

    private SpecialFunctions() {}

    public static double erf(double x) {
        return ErrorFunction.erf(x);
    }

    public static double besselJ(double order, double x) {
        if (outside(order, x)) {
            return Double.NaN;
        }
        if (x < 0) {
            return parity(order) * besselJ(order, -x);
        }
        return order >= 0 ? Bessel.j(order, x) : rotated(cosPi(order), sinPi(order), -order, x);
    }

    public static double besselY(double order, double x) {
        if (outside(order, x) || x < 0) {
            return Double.NaN;
        }
        return order >= 0 ? Bessel.y(order, x) : rotated(-sinPi(order), cosPi(order), -order, x);
    }

    public static double besselI(double order, double x) {
        if (outside(order, x)) {
            return Double.NaN;
        }
        if (x < 0) {
            return parity(order) * besselI(order, -x);
        }
        double value = Bessel.i(Math.abs(order), x);
        return order >= 0 || order == Math.rint(order)
                ? value
                : value - 2 / Math.PI * sinPi(order) * Bessel.k(-order, x);
    }

    public static double besselK(double order, double x) {
        return outside(order, x) || x < 0 ? Double.NaN : Bessel.k(Math.abs(order), x);
    }

    private static boolean outside(double order, double x) {
        return Double.isNaN(x) || Double.isNaN(order) || Math.abs(order) > MAX_ORDER;
    }

    /** Returns a J + b Y. A weight of zero leaves its term out, as that may be infinite. */
    private static double rotated(double a, double b, double order, double x) {
        return (a == 0 ? 0 : a * Bessel.j(order, x)) + (b == 0 ? 0 : b * Bessel.y(order, x));
    }

    /** Returns (-1)^order, which is real only for a whole order. */
    private static double parity(double order) {
        return order != Math.rint(order) ? Double.NaN : ((long) order & 1) == 0 ? 1 : -1;
    }

    private static double sinPi(double t) {
        double whole = Math.rint(t);
        return parity(whole) * Math.sin(Math.PI * (t - whole));
    }

    private static double cosPi(double t) {
        double whole = Math.rint(t);
        return parity(whole) * Math.sin(Math.PI * (0.5 - Math.abs(t - whole)));
    }
}

package dev.formwork.runtime.internal.math;

/** The error function and the Bessel functions of real order. */
@SuppressWarnings("DoNotCallSuggester")
public final class SpecialFunctions {
    private SpecialFunctions() {}

    public static double erf(double x) {
        throw new UnsupportedOperationException("erf");
    }

    public static double besselJ(double order, double x) {
        throw new UnsupportedOperationException("bessel_J");
    }

    public static double besselY(double order, double x) {
        throw new UnsupportedOperationException("bessel_Y");
    }

    public static double besselI(double order, double x) {
        throw new UnsupportedOperationException("bessel_I");
    }

    public static double besselK(double order, double x) {
        throw new UnsupportedOperationException("bessel_K");
    }
}

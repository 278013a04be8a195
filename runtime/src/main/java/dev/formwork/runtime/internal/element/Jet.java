package dev.formwork.runtime.internal.element;

import java.util.Arrays;

/**
 * The layout of a function's derivatives at a point, up to a given count in each direction. Entry 0 is the value and
 * the last entry is the highest derivative.
 */
final class Jet {
    private final int[] strides;
    private final int[][] orders;

    Jet(int... derivative) {
        strides = new int[derivative.length];
        int size = 1;
        for (int k = 0; k < derivative.length; k++) {
            strides[k] = size;
            size *= derivative[k] + 1;
        }
        orders = new int[size][derivative.length];
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < derivative.length; k++) {
                orders[i][k] = i / strides[k] % (derivative[k] + 1);
            }
        }
    }

    int size() {
        return orders.length;
    }

    /** Makes f the constant 1. */
    void setToOne(double[] f) {
        Arrays.fill(f, 0);
        f[0] = 1;
    }

    /** Multiplies f by an affine function, by Leibniz's rule. The product may be f itself. */
    void multiply(double[] f, double value, double[] gradient, double[] product) {
        for (int i = orders.length - 1; i >= 0; i--) {
            double sum = value * f[i];
            for (int k = 0; k < strides.length; k++) {
                if (orders[i][k] > 0) {
                    sum += orders[i][k] * gradient[k] * f[i - strides[k]];
                }
            }
            // Adding zero turns -0.0 into 0.0, so that equal tables compare equal.
            product[i] = sum + 0.0;
        }
    }
}

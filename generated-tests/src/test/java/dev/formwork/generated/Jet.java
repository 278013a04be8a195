package dev.formwork.generated;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A function of up to three reference coordinates near a point, as its Taylor polynomial of the third degree. */
final class Jet {
    static final int ORDER = 3;

    /** The exponents of each term. */
    static final List<int[]> TERMS = IntStream.range(0, 64)
            .mapToObj(k -> new int[] {k % 4, k / 4 % 4, k / 16})
            .filter(powers -> powers[0] + powers[1] + powers[2] <= ORDER)
            .toList();

    /** Pairs of terms and the term that is their product. */
    private static final int[][] PRODUCTS = IntStream.range(0, TERMS.size() * TERMS.size())
            .mapToObj(k -> product(k / TERMS.size(), k % TERMS.size()))
            .filter(triple -> triple[2] >= 0)
            .toArray(int[][]::new);

    private final double[] coefficients = new double[TERMS.size()];

    static Jet constant(double value) {
        Jet jet = new Jet();
        jet.coefficients[0] = value;
        return jet;
    }

    /** Makes the jet of a function whose partial derivatives are known. */
    static Jet of(ToDoubleFunction<int[]> derivative) {
        int[] factorial = {1, 1, 2, 6};
        Jet jet = new Jet();
        for (int k = 0; k < TERMS.size(); k++) {
            int[] powers = TERMS.get(k);
            jet.coefficients[k] = derivative.applyAsDouble(powers)
                    / (factorial[powers[0]] * factorial[powers[1]] * factorial[powers[2]]);
        }
        return jet;
    }

    static Jet sum(int count, IntFunction<Jet> term) {
        Jet sum = new Jet();
        for (int k = 0; k < count; k++) {
            sum = sum.plus(term.apply(k));
        }
        return sum;
    }

    private static int[] product(int a, int b) {
        int[] powers = IntStream.range(0, 3)
                .map(axis -> TERMS.get(a)[axis] + TERMS.get(b)[axis])
                .toArray();
        return new int[] {
            a,
            b,
            IntStream.range(0, TERMS.size())
                    .filter(k -> Arrays.equals(TERMS.get(k), powers))
                    .findFirst()
                    .orElse(-1)
        };
    }

    double value() {
        return coefficients[0];
    }

    Jet plus(Jet other) {
        Jet sum = new Jet();
        Arrays.setAll(sum.coefficients, k -> coefficients[k] + other.coefficients[k]);
        return sum;
    }

    Jet minus(Jet other) {
        return plus(other.times(-1));
    }

    Jet times(double factor) {
        Jet scaled = new Jet();
        Arrays.setAll(scaled.coefficients, k -> factor * coefficients[k]);
        return scaled;
    }

    Jet times(Jet other) {
        Jet product = new Jet();
        for (int[] triple : PRODUCTS) {
            product.coefficients[triple[2]] += coefficients[triple[0]] * other.coefficients[triple[1]];
        }
        return product;
    }

    /** The binomial series. */
    Jet power(double exponent) {
        Jet deviation = times(1 / value()).minus(constant(1));
        Jet series = constant(1);
        for (int k = ORDER; k > 0; k--) {
            series = constant(1).plus(series.times(deviation).times((exponent - k + 1) / k));
        }
        return series.times(Math.pow(value(), exponent));
    }

    /** Returns a partial derivative, which is right to one order less. */
    Jet partial(int axis) {
        Jet partial = new Jet();
        for (int[] triple : PRODUCTS) {
            int[] powers = TERMS.get(triple[1]);
            if (powers[axis] == 1 && powers[0] + powers[1] + powers[2] == 1) {
                partial.coefficients[triple[0]] = TERMS.get(triple[2])[axis] * coefficients[triple[2]];
            }
        }
        return partial;
    }
}

package dev.formwork.benchmarks;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Does a number of operations in twelve chains of multiply-adds, enough to hide their latency on two pipes. */
final class MultiplyAdds implements IntToDoubleFunction {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final Class<? extends DoubleVector> EXACT =
            SPECIES.vectorType().asSubclass(DoubleVector.class);

    /** Distinct starting values keep the compiler from merging the chains. */
    private final double[] data =
            new SplittableRandom(1).doubles(SPECIES.length() + 12, 0.1, 0.9).toArray();

    private final double[] result = new double[SPECIES.length()];

    @Override
    public double applyAsDouble(int flops) {
        DoubleVector a = DoubleVector.fromArray(SPECIES, data, 12);
        DoubleVector s0 = DoubleVector.fromArray(SPECIES, data, 0),
                s1 = DoubleVector.fromArray(SPECIES, data, 1),
                s2 = DoubleVector.fromArray(SPECIES, data, 2),
                s3 = DoubleVector.fromArray(SPECIES, data, 3),
                s4 = DoubleVector.fromArray(SPECIES, data, 4),
                s5 = DoubleVector.fromArray(SPECIES, data, 5),
                s6 = DoubleVector.fromArray(SPECIES, data, 6),
                s7 = DoubleVector.fromArray(SPECIES, data, 7),
                s8 = DoubleVector.fromArray(SPECIES, data, 8),
                s9 = DoubleVector.fromArray(SPECIES, data, 9),
                s10 = DoubleVector.fromArray(SPECIES, data, 10),
                s11 = DoubleVector.fromArray(SPECIES, data, 11);
        for (int round = flops / (24 * SPECIES.length()); round > 0; round--) {
            s0 = a.fma(a, s0);
            s1 = a.fma(a, s1);
            s2 = a.fma(a, s2);
            s3 = a.fma(a, s3);
            s4 = a.fma(a, s4);
            s5 = a.fma(a, s5);
            s6 = a.fma(a, s6);
            s7 = a.fma(a, s7);
            s8 = a.fma(a, s8);
            s9 = a.fma(a, s9);
            s10 = a.fma(a, s10);
            s11 = a.fma(a, s11);
        }
        EXACT.cast(a.add(s0)
                        .add(s1)
                        .add(s2)
                        .add(s3)
                        .add(s4)
                        .add(s5)
                        .add(s6)
                        .add(s7)
                        .add(s8)
                        .add(s9)
                        .add(s10)
                        .add(s11))
                .intoArray(result, 0);
        return result[0];
    }
}

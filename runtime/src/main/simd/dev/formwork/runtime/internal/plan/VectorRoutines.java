package dev.formwork.runtime.internal.plan;

import static dev.formwork.runtime.kernel.Pointwise.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The routines on the Vector API. A block keeps its rows of two vectors each in registers, which is why each height is
 * written out: a vector that passes through an array or a call is allocated. Each method is longer than the 325
 * bytes that the JVM inlines, since on JDK 17 these loops also allocate once they are inlined into their caller.
 */
public final class VectorRoutines implements Routines {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > LANES / 2
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    /** JDK 17 compiles a store to one instruction only if it knows the vector's class, as it does after a cast. */
    private static final Class<? extends DoubleVector> EXACT =
            SPECIES.vectorType().asSubclass(DoubleVector.class);

    /** Called by reflection. */
    public VectorRoutines() {}

    @Override
    public void oneRow(double[] w, int[] code, int from, int[] index, double[] table) {
        for (int at = from; code[at] == PRODUCTS; at += HEADER + 1) {
            for (int lane = 0; lane < LANES; lane += WIDTH) {
                int origin = code[at + 2] + lane;
                DoubleVector sum = DoubleVector.zero(SPECIES);
                for (int k = code[at + 1], t = code[at + 3]; index[k] != END; k += 2, t++) {
                    sum = DoubleVector.broadcast(SPECIES, table[t])
                            .mul(DoubleVector.fromArray(SPECIES, w, origin + index[k]))
                            .fma(DoubleVector.fromArray(SPECIES, w, origin + index[k + 1]), sum);
                }
                EXACT.cast(sum).intoArray(w, code[at + HEADER] + lane);
            }
        }
        for (int at = from; code[at] == 1; at += HEADER + 1) {
            int lane = 0;
            do {
                int origin = code[at + 2] + lane;
                DoubleVector zero = DoubleVector.zero(SPECIES);
                DoubleVector a0 = zero, b0 = zero;
                for (int k = code[at + 1], t = code[at + 3], in = index[k]; in != END; in = index[++k], t += 1) {
                    DoubleVector a = DoubleVector.fromArray(SPECIES, w, origin + in);
                    DoubleVector b = DoubleVector.fromArray(SPECIES, w, origin + in + WIDTH);
                    DoubleVector t0 = DoubleVector.broadcast(SPECIES, table[t]);
                    a0 = t0.fma(a, a0);
                    b0 = t0.fma(b, b0);
                }
                int out0 = code[at + HEADER] + lane;
                EXACT.cast(a0).intoArray(w, out0);
                EXACT.cast(b0).intoArray(w, out0 + WIDTH);
                lane += 2 * WIDTH;
            } while (2 * WIDTH < LANES && lane < LANES);
        }
    }

    @Override
    public void threeRows(double[] w, int[] code, int from, int[] index, double[] table) {
        for (int at = from; code[at] == 3; at += HEADER + 3) {
            int lane = 0;
            do {
                int origin = code[at + 2] + lane;
                DoubleVector zero = DoubleVector.zero(SPECIES);
                DoubleVector a0 = zero, b0 = zero, a1 = zero, b1 = zero, a2 = zero, b2 = zero;
                for (int k = code[at + 1], t = code[at + 3], in = index[k]; in != END; in = index[++k], t += 3) {
                    DoubleVector a = DoubleVector.fromArray(SPECIES, w, origin + in);
                    DoubleVector b = DoubleVector.fromArray(SPECIES, w, origin + in + WIDTH);
                    DoubleVector t0 = DoubleVector.broadcast(SPECIES, table[t]);
                    a0 = t0.fma(a, a0);
                    b0 = t0.fma(b, b0);
                    DoubleVector t1 = DoubleVector.broadcast(SPECIES, table[t + 1]);
                    a1 = t1.fma(a, a1);
                    b1 = t1.fma(b, b1);
                    DoubleVector t2 = DoubleVector.broadcast(SPECIES, table[t + 2]);
                    a2 = t2.fma(a, a2);
                    b2 = t2.fma(b, b2);
                }
                int out0 = code[at + HEADER] + lane;
                EXACT.cast(a0).intoArray(w, out0);
                EXACT.cast(b0).intoArray(w, out0 + WIDTH);
                int out1 = code[at + HEADER + 1] + lane;
                EXACT.cast(a1).intoArray(w, out1);
                EXACT.cast(b1).intoArray(w, out1 + WIDTH);
                int out2 = code[at + HEADER + 2] + lane;
                EXACT.cast(a2).intoArray(w, out2);
                EXACT.cast(b2).intoArray(w, out2 + WIDTH);
                lane += 2 * WIDTH;
            } while (2 * WIDTH < LANES && lane < LANES);
        }
    }

    @Override
    public void fourRows(double[] w, int[] code, int from, int[] index, double[] table) {
        for (int at = from; code[at] == 4; at += HEADER + 4) {
            int lane = 0;
            do {
                int origin = code[at + 2] + lane;
                DoubleVector zero = DoubleVector.zero(SPECIES);
                DoubleVector a0 = zero, b0 = zero, a1 = zero, b1 = zero, a2 = zero, b2 = zero, a3 = zero, b3 = zero;
                for (int k = code[at + 1], t = code[at + 3], in = index[k]; in != END; in = index[++k], t += 4) {
                    DoubleVector a = DoubleVector.fromArray(SPECIES, w, origin + in);
                    DoubleVector b = DoubleVector.fromArray(SPECIES, w, origin + in + WIDTH);
                    DoubleVector t0 = DoubleVector.broadcast(SPECIES, table[t]);
                    a0 = t0.fma(a, a0);
                    b0 = t0.fma(b, b0);
                    DoubleVector t1 = DoubleVector.broadcast(SPECIES, table[t + 1]);
                    a1 = t1.fma(a, a1);
                    b1 = t1.fma(b, b1);
                    DoubleVector t2 = DoubleVector.broadcast(SPECIES, table[t + 2]);
                    a2 = t2.fma(a, a2);
                    b2 = t2.fma(b, b2);
                    DoubleVector t3 = DoubleVector.broadcast(SPECIES, table[t + 3]);
                    a3 = t3.fma(a, a3);
                    b3 = t3.fma(b, b3);
                }
                int out0 = code[at + HEADER] + lane;
                EXACT.cast(a0).intoArray(w, out0);
                EXACT.cast(b0).intoArray(w, out0 + WIDTH);
                int out1 = code[at + HEADER + 1] + lane;
                EXACT.cast(a1).intoArray(w, out1);
                EXACT.cast(b1).intoArray(w, out1 + WIDTH);
                int out2 = code[at + HEADER + 2] + lane;
                EXACT.cast(a2).intoArray(w, out2);
                EXACT.cast(b2).intoArray(w, out2 + WIDTH);
                int out3 = code[at + HEADER + 3] + lane;
                EXACT.cast(a3).intoArray(w, out3);
                EXACT.cast(b3).intoArray(w, out3 + WIDTH);
                lane += 2 * WIDTH;
            } while (2 * WIDTH < LANES && lane < LANES);
        }
    }

    @Override
    public void fiveRows(double[] w, int[] code, int from, int[] index, double[] table) {
        for (int at = from; code[at] == 5; at += HEADER + 5) {
            int lane = 0;
            do {
                int origin = code[at + 2] + lane;
                DoubleVector zero = DoubleVector.zero(SPECIES);
                DoubleVector a0 = zero,
                        b0 = zero,
                        a1 = zero,
                        b1 = zero,
                        a2 = zero,
                        b2 = zero,
                        a3 = zero,
                        b3 = zero,
                        a4 = zero,
                        b4 = zero;
                for (int k = code[at + 1], t = code[at + 3], in = index[k]; in != END; in = index[++k], t += 5) {
                    DoubleVector a = DoubleVector.fromArray(SPECIES, w, origin + in);
                    DoubleVector b = DoubleVector.fromArray(SPECIES, w, origin + in + WIDTH);
                    DoubleVector t0 = DoubleVector.broadcast(SPECIES, table[t]);
                    a0 = t0.fma(a, a0);
                    b0 = t0.fma(b, b0);
                    DoubleVector t1 = DoubleVector.broadcast(SPECIES, table[t + 1]);
                    a1 = t1.fma(a, a1);
                    b1 = t1.fma(b, b1);
                    DoubleVector t2 = DoubleVector.broadcast(SPECIES, table[t + 2]);
                    a2 = t2.fma(a, a2);
                    b2 = t2.fma(b, b2);
                    DoubleVector t3 = DoubleVector.broadcast(SPECIES, table[t + 3]);
                    a3 = t3.fma(a, a3);
                    b3 = t3.fma(b, b3);
                    DoubleVector t4 = DoubleVector.broadcast(SPECIES, table[t + 4]);
                    a4 = t4.fma(a, a4);
                    b4 = t4.fma(b, b4);
                }
                int out0 = code[at + HEADER] + lane;
                EXACT.cast(a0).intoArray(w, out0);
                EXACT.cast(b0).intoArray(w, out0 + WIDTH);
                int out1 = code[at + HEADER + 1] + lane;
                EXACT.cast(a1).intoArray(w, out1);
                EXACT.cast(b1).intoArray(w, out1 + WIDTH);
                int out2 = code[at + HEADER + 2] + lane;
                EXACT.cast(a2).intoArray(w, out2);
                EXACT.cast(b2).intoArray(w, out2 + WIDTH);
                int out3 = code[at + HEADER + 3] + lane;
                EXACT.cast(a3).intoArray(w, out3);
                EXACT.cast(b3).intoArray(w, out3 + WIDTH);
                int out4 = code[at + HEADER + 4] + lane;
                EXACT.cast(a4).intoArray(w, out4);
                EXACT.cast(b4).intoArray(w, out4 + WIDTH);
                lane += 2 * WIDTH;
            } while (2 * WIDTH < LANES && lane < LANES);
        }
    }
}

package dev.formwork.runtime.internal.plan;

import static dev.formwork.runtime.internal.Processor.fma;
import static dev.formwork.runtime.kernel.Pointwise.LANES;

import java.util.Arrays;

/** The routines without the Vector API. Eight lanes at a time keep the processor's pipelines full. */
public final class ScalarRoutines implements Routines {
    @Override
    public void oneRow(boolean products, double[] w, int[] code, int from, int to, int[] index, double[] table) {
        if (products) {
            products(w, code, from, to, index, table);
        } else {
            rows(1, w, code, from, to, index, table);
        }
    }

    @Override
    public void threeRows(double[] w, int[] code, int from, int to, int[] index, double[] table) {
        rows(3, w, code, from, to, index, table);
    }

    @Override
    public void fourRows(double[] w, int[] code, int from, int to, int[] index, double[] table) {
        rows(4, w, code, from, to, index, table);
    }

    @Override
    public void fiveRows(double[] w, int[] code, int from, int to, int[] index, double[] table) {
        rows(5, w, code, from, to, index, table);
    }

    private static void rows(int rows, double[] w, int[] code, int from, int to, int[] index, double[] table) {
        for (int at = from; at < to; at += HEADER + rows) {
            for (int row = 0; row < rows; row++) {
                for (int lane = 0; lane < LANES; lane += 8) {
                    eightLanes(
                            w,
                            code[at],
                            index,
                            code[at + 1],
                            code[at + 2] + lane,
                            table,
                            code[at + 3] + row,
                            rows,
                            code[at + HEADER + row] + lane);
                }
            }
        }
    }

    private static void eightLanes(
            double[] w,
            int count,
            int[] index,
            int indexAt,
            int origin,
            double[] table,
            int tableAt,
            int stride,
            int out) {
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
        for (int k = 0; k < count; k++) {
            double t = table[tableAt + k * stride];
            int in = origin + index[indexAt + k];
            s0 = fma(t, w[in], s0);
            s1 = fma(t, w[in + 1], s1);
            s2 = fma(t, w[in + 2], s2);
            s3 = fma(t, w[in + 3], s3);
            s4 = fma(t, w[in + 4], s4);
            s5 = fma(t, w[in + 5], s5);
            s6 = fma(t, w[in + 6], s6);
            s7 = fma(t, w[in + 7], s7);
        }
        w[out] = s0;
        w[out + 1] = s1;
        w[out + 2] = s2;
        w[out + 3] = s3;
        w[out + 4] = s4;
        w[out + 5] = s5;
        w[out + 6] = s6;
        w[out + 7] = s7;
    }

    private static void products(double[] w, int[] code, int from, int to, int[] index, double[] table) {
        for (int at = from; at < to; at += HEADER + 1) {
            int out = code[at + HEADER];
            Arrays.fill(w, out, out + LANES, 0);
            for (int k = 0; k < code[at]; k++) {
                double t = table[code[at + 3] + k];
                int a = code[at + 2] + index[code[at + 1] + 2 * k];
                int b = code[at + 2] + index[code[at + 1] + 2 * k + 1];
                for (int lane = 0; lane < LANES; lane++) {
                    w[out + lane] = fma(t * w[a + lane], w[b + lane], w[out + lane]);
                }
            }
        }
    }
}

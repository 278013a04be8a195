package dev.formwork.runtime.internal.plan;

/**
 * The shared inner loops of every kernel. They are compiled once by the JVM, whatever the form.
 *
 * <p>Each runs the blocks that lie in {@code code} from {@code from} to {@code to}. A block of a matrix product is
 * {@code count, indexAt, origin, tableAt} and then one output slot for each of its rows. Row r becomes the sum over
 * {@code k < count} of {@code table[tableAt + k * rows + r] * w[origin + index[indexAt + k]]}, added in that order.
 * A block of {@code products} has one row, and two indices for each k, whose slots are multiplied.
 */
public interface Routines {
    /** The length of a block before its output slots. */
    int HEADER = 4;

    void oneRow(boolean products, double[] w, int[] code, int from, int to, int[] index, double[] table);

    void threeRows(double[] w, int[] code, int from, int to, int[] index, double[] table);

    void fourRows(double[] w, int[] code, int from, int to, int[] index, double[] table);

    void fiveRows(double[] w, int[] code, int from, int to, int[] index, double[] table);
}

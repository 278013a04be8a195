package dev.formwork.solvers.internal.shape;

import dev.formwork.solvers.internal.pde.VectorMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Predicts states and adjoints from those on the last few shapes: the combination of past moves of the mesh that comes
 * closest to the next one, applied to their past changes. On a smooth path this saves most iterations of the solves.
 */
final class Extrapolation {
    private static final int DEPTH = 8;

    /** The most numbers to remember. */
    private static final long CAPACITY = 20_000_000;

    /** Larger weights would magnify the errors of the past solves too much. */
    private static final double LARGEST_WEIGHT = 300;

    /** The newest comes first. Each holds the coordinates, and then the vectors to predict. */
    private final List<List<double[]>> past = new ArrayList<>();

    void clear() {
        past.clear();
    }

    /** Takes the coordinates and the vectors on a shape, which must not change afterwards. */
    void remember(List<double[]> arrays) {
        past.add(0, arrays);
        long size = arrays.stream().mapToLong(array -> array.length).sum();
        while (past.size() > Math.min(DEPTH + 1, CAPACITY / size)) {
            past.remove(past.size() - 1);
        }
    }

    /** Returns the arrays expected at some coordinates, or none if the past says nothing. */
    List<double[]> predict(double[] coordinates) {
        double[] weights = past.isEmpty() ? new double[0] : weights(coordinates);
        if (weights.length == 0) {
            return List.of();
        }
        List<double[]> predictions = new ArrayList<>();
        for (int array = 0; array < past.get(0).size(); array++) {
            double[] prediction = VectorMath.times(
                    1 - Arrays.stream(weights).sum(), past.get(0).get(array));
            for (int k = 0; k < weights.length; k++) {
                VectorMath.add(prediction, weights[k], past.get(k + 1).get(array));
            }
            predictions.add(prediction);
        }
        return predictions;
    }

    /** Least squares by Gram-Schmidt, over as many past shapes as keep the weights small. */
    private double[] weights(double[] coordinates) {
        double[] origin = past.get(0).get(0);
        double[] rest = VectorMath.plus(coordinates, -1, origin);
        List<double[]> basis = new ArrayList<>();
        double[][] triangle = new double[past.size()][past.size()];
        double[] projections = new double[past.size()];
        double[] best = {};
        for (int k = 0; k + 1 < past.size(); k++) {
            double[] move = VectorMath.plus(past.get(k + 1).get(0), -1, origin);
            for (int i = 0; i < k; i++) {
                triangle[i][k] = VectorMath.dot(basis.get(i), move);
                VectorMath.add(move, -triangle[i][k], basis.get(i));
            }
            triangle[k][k] = Math.sqrt(VectorMath.dot(move, move));
            basis.add(VectorMath.times(1 / triangle[k][k], move));
            projections[k] = VectorMath.dot(basis.get(k), rest);
            VectorMath.add(rest, -projections[k], basis.get(k));
            double[] weights = Arrays.copyOf(projections, k + 1);
            for (int i = k; i >= 0; i--) {
                for (int j = i + 1; j <= k; j++) {
                    weights[i] -= triangle[i][j] * weights[j];
                }
                weights[i] /= triangle[i][i];
            }
            if (!(VectorMath.maxNorm(weights) <= LARGEST_WEIGHT)) {
                break;
            }
            best = weights;
        }
        return best;
    }
}

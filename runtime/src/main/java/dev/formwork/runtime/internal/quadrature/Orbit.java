package dev.formwork.runtime.internal.quadrature;

import java.util.ArrayList;
import java.util.List;

/**
 * Points of a simplex that share a weight and whose barycentric coordinates are permutations of each other.
 *
 * <p>As text: the multiplicities as digits, the weight, and the distinct coordinates but the last, which makes the sum
 * 1. So {@code 21 w a} stands for the three points (a, a, 1 - 2a). A leading {@code !} means one point, not permuted.
 */
final class Orbit {
    final boolean permuted;
    final int[] multiplicities;
    final double[] coordinates;

    /** The share of the simplex's volume that each point has. */
    final double weight;

    Orbit(boolean permuted, int[] multiplicities, double[] coordinates, double weight) {
        this.permuted = permuted;
        this.multiplicities = multiplicities;
        this.coordinates = coordinates;
        this.weight = weight;
    }

    static Orbit parse(String text) {
        String[] words = text.trim().split(" ", -1);
        String digits = words[0].replace("!", "");
        int last = digits.length() - 1;
        int[] multiplicities = new int[last + 1];
        double[] coordinates = new double[last + 1];
        double rest = 1;
        for (int i = 0; i <= last; i++) {
            multiplicities[i] = digits.charAt(i) - '0';
            coordinates[i] = i < last ? Double.parseDouble(words[2 + i]) : rest / multiplicities[i];
            rest -= multiplicities[i] * coordinates[i];
        }
        return new Orbit(!words[0].startsWith("!"), multiplicities, coordinates, Double.parseDouble(words[1]));
    }

    /** Returns the barycentric coordinates of each point. */
    List<double[]> points() {
        int length = 0;
        for (int multiplicity : multiplicities) {
            length += multiplicity;
        }
        List<double[]> points = new ArrayList<>();
        arrange(multiplicities.clone(), new double[length], 0, points);
        return permuted ? points : points.subList(0, 1);
    }

    private void arrange(int[] left, double[] point, int position, List<double[]> points) {
        if (position == point.length) {
            points.add(point.clone());
        }
        for (int i = 0; i < left.length; i++) {
            if (left[i] > 0) {
                left[i]--;
                point[position] = coordinates[i];
                arrange(left, point, position + 1, points);
                left[i]++;
            }
        }
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(permuted ? "" : "!");
        for (int multiplicity : multiplicities) {
            text.append(multiplicity);
        }
        text.append(' ').append(weight);
        for (int i = 0; i < coordinates.length - 1; i++) {
            text.append(' ').append(coordinates[i]);
        }
        return text.toString();
    }
}

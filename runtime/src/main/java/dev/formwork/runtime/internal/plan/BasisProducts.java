package dev.formwork.runtime.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Plans the products with a basis and with its transpose, by whole tables or by sum factorisation. */
final class BasisProducts {
    private final Tables tables;
    private final Stage.Builder stage;
    private final SumFactorisation sumFactorisation;
    private final Set<Strategy> strategies;

    BasisProducts(Tables tables, Workspace workspace, Stage.Builder stage, Set<Strategy> strategies) {
        this.tables = tables;
        this.stage = stage;
        this.strategies = strategies;
        sumFactorisation = new SumFactorisation(tables, workspace, stage);
    }

    /** Evaluates the function with the given degrees of freedom into the samples' slots. */
    void evaluate(int[] dofs, List<Sample> samples) {
        List<Sample> whole = new ArrayList<>(samples);
        List<Sample> varying =
                samples.stream().filter(sample -> sample.slots().length > 1).toList();
        if (prefersSumFactorisation(varying)) {
            sumFactorisation.evaluate(dofs, varying);
            whole.removeAll(varying);
        }
        if (!whole.isEmpty()) {
            List<Stage.Block> matrix = stage.pack(
                    shapes(whole),
                    () -> whole.stream()
                            .flatMap(sample -> Arrays.stream(sample.basis().values(), 0, sample.slots().length))
                            .toArray(double[][]::new));
            stage.multiply(matrix, dofs, Sample.allSlots(whole));
        }
    }

    /** Integrates the samples against their bases. Only the first {@code rows} of {@code out} need be computed. */
    void integrate(List<Sample> samples, int[] out, int rows) {
        if (prefersSumFactorisation(samples)) {
            sumFactorisation.integrate(samples, out);
            return;
        }
        int[] in = Sample.allSlots(samples);
        stage.multiply(
                stage.pack(List.of(shapes(samples), rows), () -> weightedTranspose(samples, rows, in.length)), in, out);
    }

    private double[][] weightedTranspose(List<Sample> samples, int rows, int columns) {
        double[][] matrix = new double[rows][columns];
        double[] weights = tables.weights();
        int first = 0;
        for (Sample sample : samples) {
            double[][] values = sample.basis().values();
            for (int q = 0; q < weights.length; q++) {
                int column = first + (sample.slots().length == 1 ? 0 : q);
                for (int i = 0; i < rows; i++) {
                    matrix[i][column] += sample.sign() * weights[q] * values[q][i];
                }
            }
            first += sample.slots().length;
        }
        return matrix;
    }

    private boolean prefersSumFactorisation(List<Sample> samples) {
        double whole = samples.stream()
                .mapToDouble(sample ->
                        (double) sample.slots().length * sample.basis().size())
                .sum();
        boolean cheaper =
                SumFactorisation.cost(samples.stream().map(Sample::basis).toList()) < whole;
        if (cheaper) {
            strategies.add(Strategy.SUM_FACTORISATION);
        }
        return cheaper;
    }

    private static List<Sample.Shape> shapes(List<Sample> samples) {
        return samples.stream().map(Sample::shape).toList();
    }
}

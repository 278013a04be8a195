package dev.formwork.solvers.internal.pde;

import dev.formwork.runtime.internal.assembly.NotFiniteException;

/**
 * The second try after Newton's method has failed: the homotopy F(u) = (1 - t) F(u0), with the boundary values moving
 * from those of the guess u0 to the data as t goes from 0 to 1. From rest, it raises loads and inflows gradually.
 */
final class LoadStepping {
    private static final double FIRST_STEP = 0.25;
    private static final double SHORTEST_STEP = 1.0 / 256;
    private static final int STAGE_ITERATIONS = 8;
    private static final int MOST_STAGES = 60;

    /** A stage this easy is followed by a longer one. */
    private static final int EASY = 3;

    /** Stages on the way only have to stay near the path. */
    private static final double STAGE_TOLERANCE = 1e-4;

    private LoadStepping() {}

    /** Returns how far it got: 1 with the unknown near the solution, and less with the unknown as it was. */
    static double follow(Equation equation, Newton newton) {
        double[] u = equation.unknown().values();
        double[] guess = u.clone();
        double[] change = u.clone();
        equation.conditions().imposeOn(change);
        VectorMath.add(change, -1, guess);
        double t = 0;
        try {
            double[] load = newton.residual();
            double step = FIRST_STEP;
            for (int stage = 0; t < 1 && step >= SHORTEST_STEP && stage < MOST_STAGES; stage++) {
                double[] reached = u.clone();
                double[] tangent = tangent(equation, load, change);
                double next = Math.min(1, t + step);
                int before = newton.count();
                VectorMath.add(u, next - t, tangent);
                equation.invalidate();
                try {
                    equation.explained(() ->
                            newton.solveShifted(VectorMath.times(1 - next, load), STAGE_TOLERANCE, STAGE_ITERATIONS));
                    step *= newton.count() - before <= EASY ? 2 : 1;
                    t = next;
                } catch (SolveFailure tooFar) {
                    VectorMath.copy(reached, u);
                    step = (next - t) / 2;
                }
            }
            return t;
        } catch (SolveFailure | NotFiniteException noTangent) {
            return t;
        } finally {
            equation.invalidate();
            if (t < 1) {
                VectorMath.copy(guess, u);
            }
        }
    }

    /** Returns du/dt. */
    private static double[] tangent(Equation equation, double[] load, double[] change) {
        double[] right = VectorMath.times(-1, load);
        double[] tangent = new double[load.length];
        equation.invalidate();
        equation.explained(() -> {
            equation.linearisation().lift(change, right);
            equation.linearisation().solve(right, tangent, STAGE_TOLERANCE);
        });
        VectorMath.add(tangent, 1, change);
        return tangent;
    }
}

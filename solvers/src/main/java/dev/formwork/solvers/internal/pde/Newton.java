package dev.formwork.solvers.internal.pde;

import dev.formwork.runtime.internal.assembly.NotFiniteException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method with backtracking; for a linear problem, one step and its refinement. Each equation is divided by its
 * largest coefficient, so that units and penalties hide none of them, and the norm is compared with that of the load:
 * the residual of zero with the boundary values set.
 */
final class Newton {
    /** The loosest relative accuracy of a step's linear solve. */
    private static final double FORCING = 1e-3;

    /** The accuracy of a second try, after a step that led nowhere. */
    private static final double ACCURATE = 1e-11;

    /** A small residual counts only after a step this small, relative to the unknown. */
    private static final double SMALL_STEP = 1e-3;

    /** An accurate step this small that does not halve the residual is rounding error. */
    private static final double NOISE_STEP = 1e-7;

    private static final double SHORTEST = 1.0 / (1 << 20);

    /** This many short steps in a row mean that no solution is near. */
    private static final int MOST_SHORT_STEPS = 4;

    private static final double SHORT = 1.0 / 8;

    /** A step may raise the residual to the largest of this many last ones. */
    private static final int MEMORY = 3;

    private final Equation equation;
    private final Lazy residual;
    private double[] weights = {};
    private double @Nullable [] shift;
    private double load;
    private double norm;
    private int count;

    Newton(Equation equation, Lazy residual) {
        this.equation = equation;
        this.residual = residual;
    }

    void resetCount() {
        count = 0;
    }

    int count() {
        return count;
    }

    double relativeResidual() {
        return load > 0 ? norm / load : 0;
    }

    /** With {@code nearby}, the scales of the last solve still hold. */
    void solve(int maxIterations, boolean nearby) {
        iterate(equation.tolerance(), maxIterations, nearby);
    }

    /** Solves F(u) = right, in the scales of the last solve. */
    void solveShifted(double[] right, double tolerance, int maxIterations) {
        shift = right;
        try {
            iterate(tolerance, maxIterations, true);
        } finally {
            shift = null;
        }
    }

    double[] residual() {
        return residual.vector();
    }

    private void assemble(double[] r) {
        residual.into(r);
        if (shift != null) {
            VectorMath.add(r, -1, shift);
        }
    }

    private void iterate(double tolerance, int maxIterations, boolean nearby) {
        double[] u = equation.unknown().values();
        double[] r = new double[u.length];
        start(u, r, nearby);
        double target = tolerance * load;
        double initialSize = VectorMath.maxNorm(u);
        double[] step = new double[u.length];
        Deque<Double> recent = new ArrayDeque<>();
        boolean accurate = false;
        int crawling = 0;
        for (int iteration = 0; norm > 0; iteration++) {
            if (iteration == maxIterations) {
                throw diverged("in " + maxIterations + (maxIterations == 1 ? " step" : " steps"));
            }
            double before = norm;
            recent.addFirst(before);
            if (recent.size() > MEMORY) {
                recent.removeLast();
            }
            double needed = target / (2 * before);
            double forcing = Math.max(needed, equation.isLinear() ? 0 : Math.min(FORCING, before / load));
            Arrays.fill(step, 0);
            equation.linearisation().solve(r, step, Math.min(forcing, accurate ? ACCURATE : 0.1));
            count++;
            double size = VectorMath.maxNorm(step);
            double scale = Math.max(initialSize, VectorMath.maxNorm(u));
            boolean tiny = size <= NOISE_STEP * scale;
            double bound = tiny || equation.isLinear() ? Double.MAX_VALUE : Math.max(target, Collections.max(recent));
            double length = search(u, step, r, bound);
            boolean moved = length > 0;
            crawling = moved && length <= SHORT ? crawling + 1 : 0;
            if (crawling == MOST_SHORT_STEPS && norm > target) {
                throw diverged("as only very short steps lower the residual");
            }

            if (moved && norm <= target && (equation.isLinear() || size <= SMALL_STEP * scale)) {
                return;
            }
            boolean stalled = !moved || (tiny && norm > before / 2);
            if (stalled && accurate) {
                if (tiny) {
                    return;
                }
                throw diverged("as no step lowers the residual");
            }
            accurate = stalled;
        }
    }

    private void start(double[] u, double[] r, boolean nearby) {
        try {
            assemble(r);
            if (!nearby) {
                weights = equation.linearisation().rowWeights();
            }
        } catch (NotFiniteException undefined) {
            if (equation.isLinear()) {
                throw undefined;
            }
            throw equation.failure(
                    "cannot start from its initial guess, which is zero unless you set "
                            + equation.unknown().name() + ": " + undefined.getMessage(),
                    undefined);
        }
        norm = measure(r);
        if (!nearby || load == 0) {
            load = load(u);
        }
    }

    private double load(double[] u) {
        double[] guess = u.clone();
        BitSet free = (BitSet) equation.conditions().fixed().clone();
        free.flip(0, u.length);
        try {
            double atZero = Arrays.equals(VectorMath.clear(u, free), guess) ? norm : measure(residual.vector());
            return atZero > 0 ? atZero : norm;
        } catch (NotFiniteException undefined) {
            return norm;
        } finally {
            VectorMath.copy(guess, u);
        }
    }

    /** Moves u against the step, as far as keeps the residual under a bound. Returns the fraction taken: 0, with u as it was, if nothing does. */
    private double search(double[] u, double[] step, double[] r, double bound) {
        double[] start = u.clone();
        if (!equation.isLinear()) {
            equation.invalidate();
        }
        for (double length = 1; length >= SHORTEST; length /= 2) {
            VectorMath.add(u, -length, step);
            double trial = trial(r);
            if (trial <= (1 - 1e-4 * length) * bound) {
                norm = trial;
                return length;
            }
            VectorMath.copy(start, u);
        }
        assemble(r);
        return 0;
    }

    /** Returns the norm of the residual in the scales of the last solve. */
    double residualNorm() {
        return trial(new double[weights.length]);
    }

    private double trial(double[] r) {
        try {
            assemble(r);
            return measure(r);
        } catch (NotFiniteException undefined) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private double measure(double[] r) {
        VectorMath.clear(r, equation.conditions().fixed());
        double sum = 0;
        for (int i = 0; i < r.length; i++) {
            double weighted = weights[i] * r[i];
            sum += weighted * weighted;
        }
        return Math.sqrt(sum);
    }

    private SolveFailure diverged(String why) {
        return equation.failure(
                String.format(
                                Locale.ROOT,
                                "was not solved by Newton's method %s (the relative residual is %.2e). ",
                                why,
                                relativeResidual())
                        + (equation.isLinear()
                                ? "Its matrix is close to singular: check the boundary conditions"
                                : "It may have no solution, or the guess may be too far from one: set "
                                        + equation.unknown().name()
                                        + ", or approach the solution in a Constant, as in continuation={nu: 1}"),
                null);
    }
}

package dev.formwork.solvers.internal.pde;

import dev.formwork.compiler.internal.BoundProgram;
import dev.formwork.compiler.internal.eval.Problem;
import dev.formwork.compiler.internal.ir.Expr;
import dev.formwork.compiler.internal.ir.Fold;
import dev.formwork.compiler.internal.ir.Form;
import dev.formwork.compiler.internal.ir.Graphs;
import dev.formwork.compiler.internal.ir.Integral;
import dev.formwork.compiler.internal.ir.Terminal;
import dev.formwork.compiler.internal.passes.DegreeEstimation;
import dev.formwork.compiler.internal.ufl.Forms;
import dev.formwork.runtime.Coefficient;
import dev.formwork.runtime.FormworkException;
import dev.formwork.solvers.ConvergenceException;
import dev.formwork.solvers.LinearOptions;
import dev.formwork.solvers.LinearSolver;
import dev.formwork.solvers.SingularMatrixException;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A declared problem on its mesh: the residual, its Jacobian and the boundary conditions. */
public final class Equation {
    /** A solve from a nearby solution that needs more steps than this is better given a nearer one. */
    private static final int NEARBY_ITERATIONS = 12;

    private final BoundProgram bound;
    private final String name;
    private final Problem declared;
    private final Coefficient unknown;
    private final Form residual;
    private final boolean linear;
    private final BoundaryConditions conditions;
    private final ConstrainedSystem jacobian;
    private final Newton newton;
    private boolean solvedBefore;
    private boolean linearised;
    private boolean exact;

    public Equation(BoundProgram bound, Problem declared) {
        this.bound = bound;
        this.declared = declared;
        unknown = bound.coefficient(declared.unknown());
        name = "the problem for " + unknown.name();
        residual = DegreeEstimation.pinInexactRules(declared.residual(), bound::warn);
        Form derivative = Forms.derivative(residual, declared.unknown());
        linear = !Forms.coefficients(derivative).contains(declared.unknown()) && !switchesOnUnknown();
        conditions = new BoundaryConditions(bound, unknown.space(), declared.bcs());
        jacobian = new ConstrainedSystem(
                bound,
                new Lazy(bound, "the Jacobian of " + name, () -> derivative),
                conditions.fixed(),
                linearOptions());
        newton = new Newton(this, new Lazy(bound, "the residual of " + name, () -> residual));
    }

    public static Equation named(BoundProgram bound, String name) {
        return new Equation(bound, find("Problem", name, bound.program().problems()));
    }

    /** Returns a declaration, or an error that lists the others. */
    public static <T> T find(String kind, String name, Map<String, T> declarations) {
        T found = declarations.get(name);
        if (found == null) {
            throw new FormworkException("the form file has no " + kind + " named '" + name + "'"
                    + (declarations.isEmpty() ? "" : "; it has " + String.join(", ", declarations.keySet())));
        }
        return found;
    }

    /** A step function of the unknown has no derivative, but is not linear. */
    private boolean switchesOnUnknown() {
        Fold<Boolean> holdsUnknown = Graphs.dependsOn(terminal ->
                terminal instanceof Terminal.FieldValue value && value.field().equals(declared.unknown()));
        return Graphs.postOrder(
                        residual.integrals().stream().map(Integral::integrand).toList())
                .stream()
                .anyMatch(node -> node instanceof Expr.Operation f
                        && f.operator().isSelection()
                        && (holdsUnknown.of(f.operand(0)) || holdsUnknown.of(f.operand(1))));
    }

    private LinearOptions linearOptions() {
        try {
            return LinearOptions.defaults().withMethod(declared.solver());
        } catch (FormworkException unknownName) {
            throw declared.location().error(String.valueOf(unknownName.getMessage()));
        }
    }

    /** Solves from the unknown's value, or from zero. After a failure the unknown is as it was. */
    public void solve() {
        if (!unknown.isSet()) {
            unknown.setZero();
        }
        Problem.Continuation path = declared.continuation();
        newton.resetCount();
        if (path == null) {
            solveOrStepLoad();
        } else if (!solvedBefore || !succeedsNearby()) {
            Continuation.follow(this, bound.constant(path.constant()), path.values());
        }
        solvedBefore = true;
    }

    private void solveOrStepLoad() {
        try {
            attempt(declared.maxIterations(), false);
        } catch (SolveFailure failure) {
            if (linear || newton.count() == 0) {
                throw failure;
            }
            double[] guess = unknown.values().clone();
            double reached = LoadStepping.follow(this, newton);
            if (reached < 1) {
                throw new SolveFailure(
                        failure,
                        String.format(
                                Locale.ROOT,
                                "Raising the loads and boundary values gradually got %d%% of the way.",
                                (int) (100 * reached)));
            }
            try {
                attempt(declared.maxIterations(), false);
            } catch (RuntimeException again) {
                unknown.setValues(guess);
                throw again;
            }
        }
    }

    private boolean succeedsNearby() {
        try {
            attempt(Math.min(NEARBY_ITERATIONS, declared.maxIterations()), false);
            return true;
        } catch (SolveFailure tooFar) {
            return false;
        }
    }

    /** Makes a prediction the initial guess if its residual is smaller than the unknown's, and returns whether it is. */
    public boolean propose(double[] prediction) {
        double[] u = unknown.values();
        double[] old = u.clone();
        conditions.imposeOn(u);
        double[] imposed = u.clone();
        double before = newton.residualNorm();
        VectorMath.copy(prediction, u);
        conditions.fixed().stream().forEach(dof -> u[dof] = imposed[dof]);
        boolean better = newton.residualNorm() < before;
        if (!better) {
            VectorMath.copy(old, u);
        }
        return better;
    }

    /** Solves after a small change of shape, and gives up soon. */
    public void solveNearby() {
        newton.resetCount();
        attempt(Math.min(NEARBY_ITERATIONS, declared.maxIterations()), solvedBefore);
    }

    void attempt(int maxIterations, boolean nearby) {
        double[] start = unknown.values().clone();
        linearised = false;
        try {
            conditions.imposeOn(unknown.values());
            explained(() -> newton.solve(maxIterations, nearby));
        } catch (RuntimeException failure) {
            unknown.setValues(start);
            linearised = false;
            throw failure;
        }
        linearised &= linear;
    }

    /** Runs linear solves, and turns their failures into messages about this problem. */
    public void explained(Runnable solves) {
        try {
            solves.run();
        } catch (SingularMatrixException singular) {
            throw failure(
                    "has a singular matrix: "
                            + Diagnosis.of(
                                    unknown,
                                    singular.nullVector(),
                                    linear,
                                    !declared.bcs().isEmpty()),
                    singular);
        } catch (ConvergenceException unconverged) {
            throw failure("has a linear system that was not solved: " + unconverged.getMessage(), unconverged);
        }
    }

    SolveFailure failure(String what, @Nullable Throwable cause) {
        return new SolveFailure(declared.location(), name + " " + what, cause);
    }

    /** Returns the Jacobian at the unknown's present value. */
    public ConstrainedSystem linearisation() {
        if (!linearised) {
            jacobian.assemble(exact);
            linearised = true;
        }
        return jacobian;
    }

    /** Notes that the mesh or a function has changed. */
    public void invalidate() {
        linearised = false;
    }

    /** Makes every solve go on to rounding level, as a Taylor test needs. */
    public void setExact(boolean exact) {
        this.exact = exact;
    }

    public double tolerance() {
        return exact ? Math.min(1e-14, declared.tolerance()) : declared.tolerance();
    }

    public Problem declared() {
        return declared;
    }

    public Coefficient unknown() {
        return unknown;
    }

    /** Returns the residual, with the quadrature rules that its derivatives must keep. */
    public Form residual() {
        return residual;
    }

    public BoundaryConditions conditions() {
        return conditions;
    }

    boolean isLinear() {
        return linear;
    }

    /** Returns the Newton steps of the last solve. */
    public int iterations() {
        return newton.count();
    }

    /** Returns the residual of the last solve, relative to the load. */
    public double relativeResidual() {
        return newton.relativeResidual();
    }

    public LinearSolver.Statistics statistics() {
        return jacobian.statistics();
    }
}

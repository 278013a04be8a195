package dev.formwork.solvers.internal.shape;

import org.jspecify.annotations.Nullable;
import java.util.function.UnaryOperator;
import dev.formwork.solvers.internal.pde.VectorMath;

/**
 * Newton's method with the exact shape Hessian, by Steihaug's conjugate gradients in a ball of the Riesz norm.
 *
 * <p>Motions that leave the shape as it is make the Hessian nearly singular. A multiple of the inner product, which
 * vanishes with the gradient, is added so that the iteration does not spend its radius and the mesh's quality on them.
 */
final class TrustRegion implements Stepper {
    private static final int MOST_PRODUCTS = 50;
    private static final int MOST_TRIALS = 10;
    private static final double FORCING = 0.05;
    private static final double PRODUCT_TOLERANCE = 1e-6;
    private static final double ACCEPTABLE = 0.01;
    private static final double POOR = 0.25;
    private static final double GOOD = 0.75;

    /** The shift, relative to the one that alone would keep the step within the radius. */
    private static final double SHIFT = Double.parseDouble(System.getProperty("shift", "0.25"));

    /** A displacement with its length, and the model's slope and curvature along it. */
    private static final class Proposal {
        double[] displacement = {};
        double length;
        double slope;
        double curvature;
    }

    private final Design design;
    private final RieszMap riesz;
    private final Trials trials;
    private final AugmentedLagrangian merit;
    private double scale;
    private double radius;

    TrustRegion(Design design, RieszMap riesz, Trials trials, AugmentedLagrangian merit, double scale) {
        this.design = design;
        this.riesz = riesz;
        this.trials = trials;
        this.merit = merit;
        this.scale = scale;
    }

    @Override
    public double scale() {
        return scale;
    }

    @Override
    public @Nullable Iterate step(Iterate from) {
        UnaryOperator<double[]> hessian = design.hessian(merit.multipliers(), PRODUCT_TOLERANCE);
        if (radius == 0) {
            radius = 4 * scale * from.gradients.get(0).norm();
            radius = radius > 0 ? radius : scale;
        }
        rescale(from, hessian);
        merit.setPenalties(from, scale);
        Proposal proposal = propose(from, hessian);
        double t = trials.fraction(from, proposal.displacement, trials.prudent(from));
        double start = merit.merit(from.values);
        // A rejected step is shortened, which costs no further Hessian products.
        for (int trial = 0; t > 0 && trial < MOST_TRIALS; trial++, t /= 3) {
            double predicted = -t * (proposal.slope + t * proposal.curvature / 2);
            if (!(predicted > 0)) {
                return null;
            }
            Iterate next = trials.attempt(
                    from, proposal.displacement, t, values -> start - merit.merit(values) > ACCEPTABLE * predicted);
            if (next != null) {
                double agreement = (start - merit.merit(next.values)) / predicted;
                radius = t < 1 ? t * proposal.length : radius;
                radius = agreement < POOR ? t * proposal.length / 2
                        : agreement > GOOD && t == 1 ? Math.max(radius, 3 * proposal.length) : radius;
                return next;
            }
        }
        return null;
    }

    /** The penalties follow the Lagrangian's curvature along its gradient. */
    private void rescale(Iterate from, UnaryOperator<double[]> hessian) {
        if (!design.constraints().isEmpty()) {
            Covector gradient = from.gradient(merit.multipliers());
            double inverse = gradient.norm() / riesz.of(hessian.apply(gradient.primal)).norm();
            scale = inverse > 0 && Double.isFinite(inverse) ? inverse : scale;
        }
    }

    private Proposal propose(Iterate from, UnaryOperator<double[]> hessian) {
        Covector gradient = merit.meritGradient(from);
        double shift = SHIFT * from.gradient(merit.multipliers()).norm() / radius;
        int size = gradient.dual.length;
        Covector step = new Covector(new double[size], new double[size]);
        Covector residual = gradient;
        Covector direction = step.plus(-1, gradient);
        double[] product = new double[size];
        for (int k = 0; k < MOST_PRODUCTS && residual.norm() > FORCING * gradient.norm(); k++) {
            double[] image = hessian.apply(direction.primal);
            merit.addPenaltyCurvature(from, direction.primal, image);
            double[] shifted = VectorMath.plus(image, shift, direction.dual);
            double curvature = VectorMath.dot(shifted, direction.primal);
            double squared = Math.pow(residual.norm(), 2);
            double room = distanceToRadius(step, direction);
            double length = curvature > 0 ? Math.min(room, squared / curvature) : room;
            step = step.plus(length, direction);
            VectorMath.add(product, length, image);
            if (length == room) {
                break;
            }
            residual = residual.plus(length, riesz.of(shifted));
            direction = new Covector(VectorMath.times(-1, residual.dual), VectorMath.times(-1, residual.primal))
                    .plus(Math.pow(residual.norm(), 2) / squared, direction);
        }
        Proposal proposal = new Proposal();
        proposal.displacement = step.primal;
        proposal.length = step.norm();
        proposal.slope = gradient.of(step.primal);
        proposal.curvature = VectorMath.dot(product, step.primal);
        return proposal;
    }

    private double distanceToRadius(Covector step, Covector direction) {
        double a = direction.of(direction.primal);
        double b = step.of(direction.primal);
        return (Math.sqrt(b * b + a * Math.max(0, radius * radius - step.of(step.primal))) - b) / a;
    }
}

package dev.formwork.compiler.internal.eval;

import dev.formwork.compiler.internal.ir.Form;
import dev.formwork.compiler.internal.ir.Location;
import dev.formwork.runtime.Subdomain;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A functional to minimise over the shape of the domain.
 *
 * @param state the problem that constrains it, if any
 * @param fixed the physical groups that do not move
 * @param volumePenalty the weight of the squared change of volume
 */
public record ShapeProblem(
        Form objective, @Nullable Problem state, List<Subdomain> fixed, double volumePenalty, Location location) {}

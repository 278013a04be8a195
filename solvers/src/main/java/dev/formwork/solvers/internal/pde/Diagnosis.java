package dev.formwork.solvers.internal.pde;

import dev.formwork.runtime.Coefficient;
import dev.formwork.runtime.FunctionSpace;
import dev.formwork.runtime.internal.element.ElementLayout;
import java.util.List;
import java.util.stream.IntStream;

/** Explains a singular matrix in terms of the problem, from its null vector. */
final class Diagnosis {
    private static final double NEGLIGIBLE = 1e-4;

    private Diagnosis() {}

    static String of(Coefficient unknown, double[] nullVector, boolean linear, boolean hasConditions) {
        FunctionSpace space = unknown.space();
        List<ElementLayout.Part> parts = ElementLayout.of(space.element()).parts();
        List<Integer> affected = IntStream.range(0, parts.size())
                .filter(part ->
                        GroupDofs.ofPart(space, part).stream().anyMatch(dof -> Math.abs(nullVector[dof]) > NEGLIGIBLE))
                .boxed()
                .toList();
        int part = affected.isEmpty() ? 0 : affected.get(0);
        boolean onePart = parts.size() > 1 && affected.size() == 1;
        String name = !onePart
                ? unknown.name()
                : unknown.factorNames().size() == parts.size()
                        ? unknown.factorNames().get(part)
                        : "part " + part + " of " + unknown.name() + " (counted from 0)";
        boolean constant = affected.size() == 1
                && IntStream.range(0, parts.get(part).copies()).allMatch(copy -> {
                    var range = GroupDofs.ofCopy(space, part, copy).stream()
                            .mapToDouble(dof -> nullVector[dof])
                            .summaryStatistics();
                    return range.getMax() - range.getMin() < NEGLIGIBLE;
                });
        if (constant) {
            return name + " is fixed only up to a constant"
                    + (onePart ? ", as a pressure is when the velocity is given on the whole boundary" : "")
                    + ". Give it a DirichletBC, on a point group if need be, or fix its mean with a multiplier in a"
                    + " Real space";
        }
        String cause;
        if (onePart) {
            cause = "Check that it occurs in the equation, and that the pair of elements is stable";
        } else if (!hasConditions) {
            cause = "The problem has no DirichletBC, which may leave "
                    + (parts.get(part).copies() > 1 ? "rigid motions" : "a constant") + " free";
        } else {
            cause =
                    "Check that the boundary conditions hold every piece of the mesh, and that the equation covers every cell";
        }
        return "the equations do not determine " + name + ". " + cause
                + (linear
                        ? ""
                        : ". The Jacobian may also vanish at this guess: give " + unknown.name()
                                + " another with --set");
    }
}

package dev.formwork.compiler.internal.eval;

import dev.formwork.compiler.internal.ir.Field;
import dev.formwork.compiler.internal.ir.Form;
import dev.formwork.compiler.internal.ir.Location;
import java.util.List;
import java.util.Map;

/**
 * A variational problem: find the unknown that makes the residual vanish.
 *
 * @param residual a linear form; {@code action(a, u) - L} for {@code a == L}
 * @param linear whether it was stated as {@code a == L}
 * @param options the other keyword arguments, for the solvers to check: Boolean, Long, Double, String, Form,
 *     ConstantDeclaration, Field, and lists and maps of these
 */
public record Problem(
        Form residual,
        boolean linear,
        Field unknown,
        List<DirichletBC> bcs,
        Map<String, Object> options,
        Location location) {}

package dev.formwork.compiler.internal.ir;

import dev.formwork.runtime.Quadrature;
import dev.formwork.runtime.Subdomain;
import dev.formwork.runtime.kernel.IntegralType;
import dev.formwork.runtime.kernel.Sampling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where and how to integrate.
 *
 * @param subdomains the physical groups, whose union is integrated over; empty for the whole mesh
 * @param degree the quadrature degree that the user chose, or null to estimate it
 * @param nodes for an interpolation, the points that are summed over, without weights, in place of a rule
 */
public record Measure(
        IntegralType type,
        List<Subdomain> subdomains,
        Quadrature.Scheme scheme,
        @Nullable Integer degree,
        Sampling.@Nullable Nodes nodes) {
    public Measure(IntegralType type, List<Subdomain> subdomains, Quadrature.Scheme scheme, @Nullable Integer degree) {
        this(type, subdomains, scheme, degree, null);
    }

    public static Measure over(IntegralType type) {
        return new Measure(type, List.of(), Quadrature.Scheme.DEFAULT, null);
    }

    public Measure withRule(Quadrature rule) {
        return new Measure(type, subdomains, rule.scheme(), rule.degree(), nodes);
    }
}

package dev.formwork.compiler.internal.ir;

import dev.formwork.runtime.Quadrature;
import dev.formwork.runtime.Subdomain;
import dev.formwork.runtime.kernel.IntegralType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where and how to integrate.
 *
 * @param subdomains the physical groups, whose integrals add up; empty for the whole mesh
 * @param degree the quadrature degree that the user chose, or null to estimate it
 */
public record Measure(
        IntegralType type,
        List<Subdomain> subdomains,
        Quadrature.Scheme scheme,
        @Nullable Integer degree) {
    public static Measure over(IntegralType type) {
        return new Measure(type, List.of(), Quadrature.Scheme.DEFAULT, null);
    }
}

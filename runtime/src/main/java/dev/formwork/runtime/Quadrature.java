package dev.formwork.runtime;

/**
 * The description of a quadrature rule.
 *
 * @param scheme the kind of rule
 * @param degree the polynomial degree that it must integrate exactly
 */
public record Quadrature(Scheme scheme, int degree) {
    /** A kind of rule. */
    public enum Scheme {
        /** The rule with the fewest points that Formwork has; Gauss-Legendre in each direction on boxes. */
        DEFAULT,
        /** Gauss-Lobatto-Legendre, on intervals, quadrilaterals and hexahedra. */
        GLL,
        /** The vertices, with equal weights, whatever the degree. */
        VERTEX
    }
}

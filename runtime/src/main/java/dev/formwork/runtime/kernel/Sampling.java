package dev.formwork.runtime.kernel;

import dev.formwork.runtime.Element;
import dev.formwork.runtime.Quadrature;

/** The points at which an integrand is evaluated. */
public sealed interface Sampling {
    /**
     * The points and weights of a quadrature rule.
     *
     * @param quadrature the rule on the cell or facet
     */
    record Rule(Quadrature quadrature) implements Sampling {}

    /**
     * The interpolation points of one part of an element, each with weight 1.
     *
     * @param element the element
     * @param part which of its unblocked, unmixed parts
     */
    record Nodes(Element element, int part) implements Sampling {}
}

package dev.formwork.runtime;

import java.util.List;

/** The description of a finite element. Equal descriptions give the same numbering on the same mesh. */
public sealed interface Element {
    /** Returns the cell that the element is defined on. */
    CellType cell();

    /** A family of elements. Degrees count as in UFL: the lowest Raviart-Thomas and Nedelec elements have degree 1. */
    enum Family {
        /** Continuous P, or Q on quadrilaterals and hexahedra, with Gauss-Lobatto nodes along the edges. */
        LAGRANGE,
        /** {@link #LAGRANGE} with evenly spaced nodes, as curved meshes have. It differs from degree 3 on. */
        EQUISPACED_LAGRANGE,
        /** Discontinuous P, or DQ on quadrilaterals and hexahedra. */
        DISCONTINUOUS_LAGRANGE,
        /** Discontinuous polynomials up to a total degree, on quadrilaterals and hexahedra too. */
        DPC,
        /** Raviart-Thomas; RTCF on quadrilaterals and NCF on hexahedra. */
        RAVIART_THOMAS,
        /** Brezzi-Douglas-Marini. */
        BREZZI_DOUGLAS_MARINI,
        /** Nedelec of the first kind; RTCE on quadrilaterals and NCE on hexahedra. */
        NEDELEC_FIRST_KIND,
        /** Nedelec of the second kind. */
        NEDELEC_SECOND_KIND,
        /** Crouzeix-Raviart. */
        CROUZEIX_RAVIART,
        /** The Lagrange functions that vanish on the cell's boundary. */
        BUBBLE,
        /** Symmetric matrices with tangential-tangential continuity. */
        REGGE,
        /** Hellan-Herrmann-Johnson: symmetric matrices with normal-normal continuity. */
        HELLAN_HERRMANN_JOHNSON,
        /** Cubic Hermite, whose degrees of freedom include the gradient at the vertices. */
        HERMITE,
        /** One number for the whole mesh. */
        REAL,
        /** Polynomials on each facet, with no values inside cells: the unknowns of a hybridised method. */
        TRACE
    }

    /**
     * A member of a family.
     *
     * @param family the family
     * @param cell the cell
     * @param degree the degree
     */
    record Basic(Family family, CellType cell, int degree) implements Element {}

    /**
     * Values at the points of a quadrature rule.
     *
     * @param cell the cell
     * @param rule the rule, which every integral that uses the element takes
     */
    record AtPoints(CellType cell, Quadrature rule) implements Element {}

    /**
     * A vector or tensor whose every component lies in one element.
     *
     * @param base the element of a component
     * @param shape the shape of the tensor
     * @param symmetric whether a square matrix stores only its upper triangle
     */
    record Blocked(Element base, List<Integer> shape, boolean symmetric) implements Element {
        /** Copies the shape. */
        public Blocked {
            shape = List.copyOf(shape);
        }

        @Override
        public CellType cell() {
            return base.cell();
        }
    }

    /**
     * The product of elements. Its value is one flat vector.
     *
     * @param factors the elements
     */
    record Mixed(List<Element> factors) implements Element {
        /** Copies the factors. */
        public Mixed {
            factors = List.copyOf(factors);
        }

        @Override
        public CellType cell() {
            return factors.get(0).cell();
        }
    }

    /**
     * The direct sum of elements, such as P1 and a bubble.
     *
     * @param summands the elements
     */
    record Enriched(List<Element> summands) implements Element {
        /** Copies the summands. */
        public Enriched {
            summands = List.copyOf(summands);
        }

        @Override
        public CellType cell() {
            return summands.get(0).cell();
        }
    }

    /**
     * An element without continuity between cells.
     *
     * @param base the element on each cell
     */
    record Broken(Element base) implements Element {
        @Override
        public CellType cell() {
            return base.cell();
        }
    }
}

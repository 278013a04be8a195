package dev.formwork.runtime.internal.element;

import dev.formwork.runtime.CellType;
import dev.formwork.runtime.Element;
import dev.formwork.runtime.FormworkException;

/** Says where each family exists, and picks its class. */
final class Families {
    private Families() {}

    static ReferenceElement create(Element.Basic element) {
        CellType cell = element.cell();
        int degree = element.degree();
        return switch (element.family()) {
            case LAGRANGE, EQUISPACED_LAGRANGE -> {
                requireDegree("Lagrange", element, 1, ElementLayout.MAX_DEGREE);
                boolean equispaced = element.family() == Element.Family.EQUISPACED_LAGRANGE;
                yield cell.isSimplex() && cell.dimension() > 1
                        ? new SimplexLagrange(cell, degree, equispaced)
                        : new BoxLagrange(cell, degree, equispaced);
            }
            case DISCONTINUOUS_LAGRANGE -> {
                requireDegree("discontinuous Lagrange", element, 0, ElementLayout.MAX_DEGREE);
                yield degree == 0 ? new ConstantElement(cell, false) : new BrokenElement(lagrange(cell, degree));
            }
            case REAL -> {
                requireDegree("Real", element, 0, 0);
                yield new ConstantElement(cell, true);
            }
            default -> throw new FormworkException(element.family() + " elements are not supported");
        };
    }

    private static ReferenceElement lagrange(CellType cell, int degree) {
        Element element = new Element.Basic(Element.Family.LAGRANGE, cell, degree);
        return ElementLayout.of(element).parts().get(0).element();
    }

    private static void requireDegree(String name, Element.Basic element, int lowest, int highest) {
        if (element.degree() < lowest || element.degree() > highest) {
            throw new FormworkException("the degree of the " + name + " element on the " + element.cell() + " must be "
                    + (lowest == highest ? lowest : "from " + lowest + " to " + highest) + ", not " + element.degree());
        }
    }
}

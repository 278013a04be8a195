package dev.formwork.runtime.internal.element;

import static dev.formwork.runtime.CellType.HEXAHEDRON;
import static dev.formwork.runtime.CellType.INTERVAL;
import static dev.formwork.runtime.CellType.QUADRILATERAL;
import static dev.formwork.runtime.CellType.TETRAHEDRON;
import static dev.formwork.runtime.CellType.TRIANGLE;

import dev.formwork.runtime.CellType;
import dev.formwork.runtime.Element;
import dev.formwork.runtime.Element.Family;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The elements that the property tests run over. */
public final class Elements {
    public static final List<CellType> CELLS = List.of(INTERVAL, TRIANGLE, TETRAHEDRON, QUADRILATERAL, HEXAHEDRON);

    private Elements() {}

    public static Element.Basic basic(Family family, CellType cell, int degree) {
        return new Element.Basic(family, cell, degree);
    }

    public static Element sum(Element... summands) {
        return new Element.Enriched(List.of(summands));
    }

    public static ReferenceElement reference(Element element) {
        return ElementLayout.of(element).parts().get(0).element();
    }

    private static boolean exists(Family family, CellType cell, int degree) {
        boolean simplex = cell == TRIANGLE || cell == TETRAHEDRON;
        return switch (family) {
            case LAGRANGE -> degree >= 1;
            case EQUISPACED_LAGRANGE -> degree >= 3;
            case DISCONTINUOUS_LAGRANGE -> true;
            case DPC -> !cell.isSimplex();
            case RAVIART_THOMAS, NEDELEC_FIRST_KIND -> cell != INTERVAL && degree >= 1;
            case BREZZI_DOUGLAS_MARINI, NEDELEC_SECOND_KIND -> simplex && degree >= 1;
            case CROUZEIX_RAVIART -> (simplex && degree == 1) || (cell == TRIANGLE && degree % 2 == 1);
            case BUBBLE -> degree >= (simplex ? cell.vertexCount() : 2);
            case REGGE, HELLAN_HERRMANN_JOHNSON -> simplex;
            case HERMITE -> (cell == INTERVAL || cell == TRIANGLE) && degree == 3;
            case REAL -> degree == 0;
            case TRACE -> false; // It has no values inside a cell, and is tested through forms.
        };
    }

    /** Returns every family on every cell up to degree 4, or 3 on hexahedra, and some enriched and broken elements. */
    public static List<Element> all() {
        List<Element> all = new ArrayList<>();
        for (CellType cell : CELLS) {
            for (Family family : Family.values()) {
                for (int degree = 0; degree <= (cell == HEXAHEDRON ? 3 : 4); degree++) {
                    if (exists(family, cell, degree)) {
                        all.add(basic(family, cell, degree));
                    }
                }
            }
            Element bubble = basic(Family.BUBBLE, cell, cell.isSimplex() ? cell.vertexCount() : 2);
            all.add(sum(basic(Family.LAGRANGE, cell, 1), bubble));
            all.add(sum(bubble, basic(Family.DISCONTINUOUS_LAGRANGE, cell, 0)));
            if (cell != INTERVAL) {
                all.add(new Element.Broken(basic(Family.RAVIART_THOMAS, cell, 2)));
            }
        }
        all.add(sum(basic(Family.BUBBLE, TRIANGLE, 3), basic(Family.LAGRANGE, TRIANGLE, 2)));
        all.add(sum(basic(Family.CROUZEIX_RAVIART, TRIANGLE, 1), basic(Family.BUBBLE, TRIANGLE, 3)));
        return all;
    }

    /** Returns seeded points strictly inside a reference cell. */
    public static double[][] randomPoints(CellType cell, int count) {
        SplittableRandom random = new SplittableRandom(count);
        return Stream.generate(
                        () -> random.doubles(cell.dimension(), 0.01, 0.99).toArray())
                .filter(point -> !cell.isSimplex() || Arrays.stream(point).sum() < 0.99)
                .limit(count)
                .toArray(double[][]::new);
    }
}

package dev.formwork.runtime.internal.element;

import static dev.formwork.runtime.CellType.HEXAHEDRON;
import static dev.formwork.runtime.CellType.TETRAHEDRON;
import static dev.formwork.runtime.CellType.TRIANGLE;
import static dev.formwork.runtime.internal.element.Elements.basic;
import static dev.formwork.runtime.internal.element.Elements.reference;
import static dev.formwork.runtime.internal.element.Elements.sum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.formwork.runtime.Element;
import dev.formwork.runtime.Element.Family;
import dev.formwork.runtime.FormworkException;
import dev.formwork.runtime.Quadrature;
import dev.formwork.runtime.internal.element.ElementLayout.Component;
import dev.formwork.runtime.internal.element.ElementLayout.Part;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ElementLayoutTest {
    private static final Element P1 = basic(Family.LAGRANGE, TRIANGLE, 1);
    private static final Element P2 = basic(Family.LAGRANGE, TRIANGLE, 2);
    private static final Element RT = basic(Family.RAVIART_THOMAS, TRIANGLE, 1);
    private static final Element BUBBLE = basic(Family.BUBBLE, TRIANGLE, 3);

    private static Element blocked(Element base, Integer... shape) {
        return new Element.Blocked(base, List.of(shape), false);
    }

    private static Element mixed(Element... factors) {
        return new Element.Mixed(List.of(factors));
    }

    private static Element atPoints(int degree) {
        return new Element.AtPoints(TRIANGLE, new Quadrature(Quadrature.Scheme.DEFAULT, degree));
    }

    private static void assertRefused(String words, Element element) {
        String message = assertThrows(FormworkException.class, () -> ElementLayout.of(element))
                .getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void nestedMixedElementsAreOneFlatVector() {
        ElementLayout layout = ElementLayout.of(mixed(mixed(blocked(P2, 2), RT), P1));
        assertEquals(
                List.of(new Part(reference(P2), 2), new Part(reference(RT), 1), new Part(reference(P1), 1)),
                layout.parts());
        assertEquals(List.of(5), layout.valueShape(2));
        assertEquals(List.of(6), layout.valueShape(3));
        assertEquals(new Component(0, 1, 0), layout.component(3, 1));
        assertEquals(new Component(1, 0, 2), layout.component(3, 4));
        assertEquals(new Component(2, 0, 0), layout.component(2, 4));
        assertEquals(18, layout.cellDofCount());
    }

    @Test
    void aSymmetricTensorStoresItsUpperTriangle() {
        ElementLayout layout = ElementLayout.of(new Element.Blocked(P1, List.of(3, 3), true));
        assertEquals(6, layout.parts().get(0).copies());
        assertArrayEquals(
                new int[] {0, 1, 2, 1, 3, 4, 2, 4, 5},
                IntStream.range(0, 9).map(i -> layout.component(3, i).copy()).toArray());
    }

    @Test
    void blocksComeBeforeTheAxesOfTheirBase() {
        ElementLayout rows = ElementLayout.of(blocked(RT, 3));
        assertEquals(List.of(3, 2), rows.valueShape(2));
        assertEquals(new Component(0, 2, 1), rows.component(2, 5));
        ElementLayout stages = ElementLayout.of(blocked(mixed(blocked(P2, 2), P1), 2));
        assertEquals(List.of(2, 3), stages.valueShape(2));
        assertEquals(new Component(0, 3, 0), stages.component(2, 4));
        assertEquals(new Component(1, 1, 0), stages.component(2, 5));
    }

    @Test
    void aSumOfVectorsIsAVectorOfSums() {
        ElementLayout layout = ElementLayout.of(sum(blocked(P1, 2), blocked(BUBBLE, 2)));
        assertEquals(List.of(2), layout.valueShape(2));
        assertEquals(2, layout.parts().get(0).copies());
        double[][] point = {{0.2, 0.3}};
        assertArrayEquals(
                new double[] {0.5, 0.2, 0.3, 27 * 0.5 * 0.2 * 0.3},
                layout.parts().get(0).element().tabulate(point, 0, new int[2])[0],
                1e-14);
    }

    @Test
    void aQuadraturePartFixesTheRule() {
        assertEquals(
                3,
                ElementLayout.of(mixed(P1, blocked(atPoints(3), 2)))
                        .requiredRule()
                        .degree());
        assertNull(ElementLayout.of(P1).requiredRule());
        assertRefused("same degree and scheme", mixed(atPoints(2), atPoints(3)));
    }

    @Test
    void invalidElementsAreRefusedByCause() {
        assertRefused("from 1 to 20, not 0", basic(Family.LAGRANGE, TRIANGLE, 0));
        assertRefused("from 4 to 20, not 3", basic(Family.BUBBLE, TETRAHEDRON, 3));
        assertRefused("must be odd", basic(Family.CROUZEIX_RAVIART, TRIANGLE, 2));
        assertRefused("not on the hexahedron", basic(Family.REGGE, HEXAHEDRON, 1));
        assertRefused("different cells", mixed(P1, basic(Family.LAGRANGE, TETRAHEDRON, 1)));
        assertRefused("at least one", mixed());
        assertRefused("square", new Element.Blocked(P1, List.of(2, 3), true));
        assertRefused("positive", blocked(P1, 0));
        assertRefused("overlap", sum(P1, P2));
        assertRefused("overlap", sum(basic(Family.LAGRANGE, TRIANGLE, 3), BUBBLE));
        assertRefused("same shape", sum(P1, RT));
        assertRefused("same way", sum(RT, basic(Family.NEDELEC_FIRST_KIND, TRIANGLE, 1)));
        assertRefused("Real", sum(BUBBLE, basic(Family.REAL, TRIANGLE, 0)));
    }

    @Test
    void oversizedElementsAreRefusedWithoutBeingBuilt() {
        assertRefused("not 2147483647", basic(Family.LAGRANGE, TRIANGLE, Integer.MAX_VALUE));
        assertRefused("limit is 2500", basic(Family.NEDELEC_FIRST_KIND, HEXAHEDRON, 20));
        assertRefused("limit is 2500", basic(Family.REGGE, TETRAHEDRON, 20));
        assertRefused("limit", blocked(P1, Integer.MAX_VALUE, Integer.MAX_VALUE, 4));
        Element doubling = P1;
        Element deep = P1;
        for (int level = 0; level < 60; level++) {
            doubling = mixed(doubling, doubling);
            deep = mixed(mixed(deep));
        }
        assertRefused("at most 1000", doubling);
        assertRefused("100 deep", deep);
    }
}

package dev.formwork.runtime.internal.dofmap;

import static dev.formwork.runtime.internal.element.Elements.basic;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.formwork.runtime.CellType;
import dev.formwork.runtime.Element;
import dev.formwork.runtime.Element.Family;
import dev.formwork.runtime.Mesh;
import dev.formwork.runtime.internal.element.Elements;
import dev.formwork.runtime.internal.element.ReferenceElement;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Piola maps turn grad, curl and div into their reference versions, so the operators need no geometry. */
class ExactSequenceTest {
    /** Entry [i][j] says which derivative of component j is in component i: plus or minus (axis + 1), or 0. */
    private static final int[][] CURL = {{0, -3, 2}, {3, 0, -1}, {-2, 1, 0}};

    @ParameterizedTest
    @CsvSource({
        "TRIANGLE, 1", "TRIANGLE, 2", "TRIANGLE, 4", "QUADRILATERAL, 1", "QUADRILATERAL, 2", "QUADRILATERAL, 4",
        "TETRAHEDRON, 1", "TETRAHEDRON, 2", "TETRAHEDRON, 3", "HEXAHEDRON, 1", "HEXAHEDRON, 2", "HEXAHEDRON, 3"
    })
    void firstKind(CellType cell, int k) {
        Mesh mesh = cell == CellType.HEXAHEDRON && k > 2 ? TestMeshes.pair(cell) : TestMeshes.patch(cell);
        assertSequences(
                mesh,
                basic(Family.LAGRANGE, cell, k),
                basic(Family.NEDELEC_FIRST_KIND, cell, k),
                basic(Family.RAVIART_THOMAS, cell, k),
                basic(Family.DISCONTINUOUS_LAGRANGE, cell, k - 1));
    }

    @ParameterizedTest
    @CsvSource({"TRIANGLE, 1", "TRIANGLE, 3", "TETRAHEDRON, 1", "TETRAHEDRON, 2"})
    void secondKind(CellType cell, int k) {
        int d = cell.dimension();
        assertSequences(
                TestMeshes.patch(cell),
                basic(Family.LAGRANGE, cell, k + d - 1),
                basic(Family.NEDELEC_SECOND_KIND, cell, k + d - 2),
                basic(Family.BREZZI_DOUGLAS_MARINI, cell, k),
                basic(Family.DISCONTINUOUS_LAGRANGE, cell, k - 1));
    }

    private static void assertSequences(Mesh plain, Element h1, Element hcurl, Element hdiv, Element l2) {
        Mesh mesh = TestMeshes.distorted(plain, 11);
        if (h1.cell().dimension() == 2) {
            assertExact(mesh, List.of(h1, hcurl, l2), new int[][] {{1}, {2}}, new int[][] {{-2, 1}});
            assertExact(mesh, List.of(h1, hdiv, l2), new int[][] {{2}, {-1}}, new int[][] {{1, 2}});
        } else {
            assertExact(mesh, List.of(h1, hcurl, hdiv, l2), new int[][] {{1}, {2}, {3}}, CURL, new int[][] {{1, 2, 3}});
        }
    }

    /** On a ball the first kernel is the constants, each other is the range before it, and the last map is onto. */
    private static void assertExact(Mesh mesh, List<Element> spaces, int[][]... operators) {
        int kernel = 1;
        DMatrixRMaj previous = null;
        for (int i = 0; i < operators.length; i++) {
            DMatrixRMaj matrix = matrix(
                    new PhysicalSpace(mesh, spaces.get(i)), new PhysicalSpace(mesh, spaces.get(i + 1)), operators[i]);
            int rank = MatrixFeatures_DDRM.rank(matrix, 1e-8);
            assertEquals(kernel, matrix.numCols - rank);
            if (previous != null) {
                assertEquals(0, CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.mult(matrix, previous, null)), 1e-10);
            }
            kernel = rank;
            previous = matrix;
        }
        assertEquals(previous.numRows, kernel);
    }

    private static DMatrixRMaj apply(ReferenceElement element, int[] operator, double[][] points) {
        DMatrixRMaj sum = new DMatrixRMaj(points.length, element.dimension());
        for (int c = 0; c < operator.length; c++) {
            int[] derivative = PhysicalSpace.unit(element.cell().dimension(), Math.abs(operator[c]) - 1);
            CommonOps_DDRM.addEquals(
                    sum, Integer.signum(operator[c]), new DMatrixRMaj(element.tabulate(points, c, derivative)));
        }
        return sum;
    }

    /** Returns an operator's matrix, asserting that its results lie in the target space, on a cell and globally. */
    private static DMatrixRMaj matrix(PhysicalSpace from, PhysicalSpace to, int[][] operator) {
        DMatrixRMaj local = new DMatrixRMaj(to.element.dimension(), from.element.dimension());
        for (int c = 0; c < operator.length; c++) {
            DMatrixRMaj samples = apply(from.element, operator[c], to.element.interpolationPoints());
            CommonOps_DDRM.multAddTransA(new DMatrixRMaj(to.element.interpolationWeights(c)), samples, local);
        }
        double[][] points = Elements.randomPoints(to.element.cell(), 5);
        for (int c = 0; c < operator.length; c++) {
            DMatrixRMaj basis = new DMatrixRMaj(to.element.tabulate(points, c, new int[to.d]));
            assertArrayEquals(
                    apply(from.element, operator[c], points).data, CommonOps_DDRM.mult(basis, local, null).data, 1e-10);
        }
        double[][] rows = new double[to.dofMap.size()][];
        for (int cell = 0; cell < to.mesh.cellCount(); cell++) {
            for (int i = 0; i < local.numRows; i++) {
                double[] row = new double[from.dofMap.size()];
                for (int j = 0; j < local.numCols; j++) {
                    row[from.dof(cell, j)] = to.sign(cell, i) * from.sign(cell, j) * local.get(i, j);
                }
                if (rows[to.dof(cell, i)] != null) {
                    assertArrayEquals(rows[to.dof(cell, i)], row, 1e-11);
                }
                rows[to.dof(cell, i)] = row;
            }
        }
        return new DMatrixRMaj(rows);
    }
}

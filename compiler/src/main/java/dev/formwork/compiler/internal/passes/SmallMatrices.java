package dev.formwork.compiler.internal.passes;

import static dev.formwork.compiler.internal.ir.Exprs.add;
import static dev.formwork.compiler.internal.ir.Exprs.multiply;

import dev.formwork.compiler.internal.ir.Expr;
import dev.formwork.compiler.internal.ir.Exprs;
import dev.formwork.compiler.internal.ir.Operator;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Algebra on vectors and matrices of expressions, up to 3 by 3. */
final class SmallMatrices {
    private SmallMatrices() {}

    static Expr dot(Expr[] a, Expr[] b) {
        Expr sum = Exprs.ZERO;
        for (int k = 0; k < a.length; k++) {
            sum = add(sum, multiply(a[k], b[k]));
        }
        return sum;
    }

    static Expr length(Expr[] a) {
        return a.length == 1 ? Exprs.apply(Operator.ABS, a[0]) : Exprs.apply(Operator.SQRT, dot(a, a));
    }

    static Expr[] difference(Expr[] a, Expr[] b) {
        return IntStream.range(0, a.length)
                .mapToObj(k -> Exprs.subtract(a[k], b[k]))
                .toArray(Expr[]::new);
    }

    static Expr[] scaled(Expr factor, Expr[] a) {
        return Arrays.stream(a).map(entry -> multiply(factor, entry)).toArray(Expr[]::new);
    }

    static Expr[][] scaled(Expr factor, Expr[][] a) {
        return Arrays.stream(a).map(row -> scaled(factor, row)).toArray(Expr[][]::new);
    }

    static Expr[] times(Expr[][] a, Expr[] x) {
        return Arrays.stream(a).map(row -> dot(row, x)).toArray(Expr[]::new);
    }

    /** Returns a b^T. */
    static Expr[][] timesTranspose(Expr[][] a, Expr[][] b) {
        return Arrays.stream(a).map(row -> times(b, row)).toArray(Expr[][]::new);
    }

    static Expr[][] transpose(Expr[][] a) {
        return IntStream.range(0, a[0].length)
                .mapToObj(k -> Arrays.stream(a).map(row -> row[k]).toArray(Expr[]::new))
                .toArray(Expr[][]::new);
    }

    static Expr[] cross(Expr[] a, Expr[] b) {
        return IntStream.range(0, 3)
                .mapToObj(k -> Exprs.subtract(
                        multiply(a[(k + 1) % 3], b[(k + 2) % 3]), multiply(a[(k + 2) % 3], b[(k + 1) % 3])))
                .toArray(Expr[]::new);
    }

    /** Returns det(a) times the inverse transpose. */
    static Expr[][] cofactors(Expr[][] a) {
        return switch (a.length) {
            case 1 -> new Expr[][] {{Exprs.ONE}};
            case 2 -> new Expr[][] {{a[1][1], Exprs.negate(a[1][0])}, {Exprs.negate(a[0][1]), a[0][0]}};
            default -> new Expr[][] {cross(a[1], a[2]), cross(a[2], a[0]), cross(a[0], a[1])};
        };
    }

    static Expr determinant(Expr[][] a) {
        return dot(a[0], cofactors(a)[0]);
    }

    /** Returns the signed volume that the rows span if the matrix is square, and otherwise their area or length. */
    static Expr span(Expr[][] rows) {
        if (rows.length == rows[0].length) {
            return determinant(rows);
        }
        return length(rows.length == 1 ? rows[0] : cross(rows[0], rows[1]));
    }
}

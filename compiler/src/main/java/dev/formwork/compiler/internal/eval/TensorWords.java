package dev.formwork.compiler.internal.eval;

import dev.formwork.compiler.internal.ir.Exprs;
import dev.formwork.compiler.internal.ir.Operator;
import dev.formwork.compiler.internal.ir.Quantity;
import dev.formwork.compiler.internal.ir.Side;
import dev.formwork.compiler.internal.ufl.Algebra;
import dev.formwork.compiler.internal.ufl.Calculus;
import dev.formwork.compiler.internal.ufl.Index;
import dev.formwork.compiler.internal.ufl.Indexing;
import dev.formwork.compiler.internal.ufl.Matrices;
import dev.formwork.compiler.internal.ufl.Tensor;
import dev.formwork.runtime.FormworkException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Tensor algebra, spatial derivatives and restrictions. */
final class TensorWords {
    static final String NAMES =
            " inner dot outer cross perp transpose tr det inv cofac dev skew sym diag diag_vector elem_mult elem_div elem_pow elem_op"
                    + " as_ufl as_tensor as_vector as_matrix Identity PermutationSymbol unit_vector unit_vectors unit_matrix unit_matrices zero Zero"
                    + " Index indices rank shape conj real imag grad nabla_grad div nabla_div curl rot Dx Dn exterior_derivative variable jump avg cell_avg facet_avg ";

    private TensorWords() {}

    static Object call(Arguments in) {
        return switch (in.function) {
            case "inner" -> Algebra.inner(in.tensor(0), in.tensor(1));
            case "dot" -> Algebra.dot(in.tensor(0), in.tensor(1));
            case "outer" -> in.rest(1).stream().map(Values::tensor).reduce(in.tensor(0), Algebra::outer);
            case "cross" -> Algebra.cross(in.tensor(0), in.tensor(1));
            case "perp" -> Algebra.perp(in.tensor(0));
            case "transpose" -> Matrices.transpose(in.tensor(0));
            case "tr" -> Matrices.trace(in.tensor(0));
            case "det" -> Matrices.det(in.tensor(0));
            case "inv" -> Matrices.inverse(in.tensor(0));
            case "cofac" -> Matrices.cofactor(in.tensor(0));
            case "dev" -> Matrices.dev(in.tensor(0));
            case "skew" -> Matrices.skew(in.tensor(0));
            case "sym" -> Matrices.sym(in.tensor(0));
            case "diag" -> Matrices.diag(in.tensor(0));
            case "diag_vector" -> Matrices.diagonal(in.tensor(0));
            case "elem_mult" -> elementwise(Operator.MULTIPLY, in);
            case "elem_div" -> elementwise(Operator.DIVIDE, in);
            case "elem_pow" -> elementwise(Operator.POWER, in);
            case "elem_op" -> elementwise(in);
            case "as_ufl", "conj", "real" -> in.tensor(0);
            case "imag" -> in.tensor(0).map(e -> Exprs.ZERO);
            case "as_tensor", "as_vector", "as_matrix" -> asTensor(in);
            case "Identity" -> Matrices.identity(Values.integer(in.get(0, "dim")));
            case "PermutationSymbol" -> Matrices.permutationSymbol(Values.integer(in.get(0, "dim")));
            case "unit_vector" -> unit(in, 0, 1);
            case "unit_matrix" -> Algebra.outer(unit(in, 0, 2), unit(in, 1, 2));
            case "unit_vectors" -> Sequence.tuple(units(in));
            case "unit_matrices" -> {
                List<Tensor> units = units(in);
                yield Sequence.tuple(units.stream()
                        .flatMap(a -> units.stream().map(b -> Algebra.outer(a, b)))
                        .toList());
            }
            case "zero", "Zero" -> Tensor.zero(Values.shape(Sequence.tuple(in.listOrRest())));
            case "Index" -> in.session.newIndex();
            case "indices" ->
                Sequence.tuple(Sequence.range(0, Values.integer(in.get(0, "n")), 1).items.stream()
                        .map(k -> in.session.newIndex())
                        .toList());
            case "rank" -> Numbers.integer(in.tensor(0).rank());
            case "shape" -> Sequence.shape(in.tensor(0).shape());
            default -> calculus(in, in.tensor(0), in.calculus());
        };
    }

    private static Tensor calculus(Arguments in, Tensor a, Calculus calculus) {
        return switch (in.function) {
            case "grad" -> calculus.grad(a);
            case "nabla_grad" -> calculus.nablaGrad(a);
            case "div" -> calculus.div(a, false);
            case "nabla_div" -> calculus.div(a, true);
            case "curl", "rot" -> calculus.curl(a);
            case "Dx" -> partials(a, in.rest(1), calculus);
            case "Dn" -> Algebra.dot(calculus.grad(a), Tensor.of(Quantity.FACET_NORMAL, calculus.domain()));
            case "exterior_derivative" -> calculus.exteriorDerivative(a);
            case "cell_avg" -> calculus.average(a, Quantity.CELL_VOLUME);
            case "facet_avg" -> calculus.average(a, Quantity.FACET_AREA);
            case "variable" -> calculus.variable(a);
            case "avg" ->
                Algebra.scale(0.5, Algebra.add(calculus.restrict(a, Side.PLUS), calculus.restrict(a, Side.MINUS)));
            default -> {
                Object normal = in.optional(1, "n");
                if (normal == null) {
                    yield Algebra.subtract(calculus.restrict(a, Side.PLUS), calculus.restrict(a, Side.MINUS));
                }
                Tensor flux = a.rank() == 0
                        ? Algebra.multiply(a, Values.tensor(normal))
                        : Algebra.dot(a, Values.tensor(normal));
                yield Algebra.add(calculus.restrict(flux, Side.PLUS), calculus.restrict(flux, Side.MINUS));
            }
        };
    }

    static Tensor restrict(Tensor a, Arguments in) {
        String side = Values.string(in.get(0, "side")).replace((char) 0x2212, '-');
        if (!side.equals("+") && !side.equals("-")) {
            throw Values.expected("the side '+' or '-'", side);
        }
        return in.calculus().restrict(a, side.equals("+") ? Side.PLUS : Side.MINUS);
    }

    /** Returns {@code a.dx(axes)}, where an axis is a number or an index. */
    static Tensor partials(Tensor a, List<Object> axes, Calculus calculus) {
        if (axes.isEmpty()) {
            throw new FormworkException("a partial derivative needs a direction, as in u.dx(0)");
        }
        Tensor result = a;
        for (Object axis : axes) {
            result = axis instanceof Index
                    ? (Tensor) Subscripts.get(calculus.nablaGrad(result), axis)
                    : calculus.dx(result, Values.integer(axis));
        }
        return result;
    }

    static List<Index> indices(Object value) {
        List<Index> indices = new ArrayList<>();
        for (Object item : Values.oneOrMany(value)) {
            if (!(item instanceof Index index)) {
                throw Values.expected("a free index such as i", item);
            }
            indices.add(index);
        }
        return indices;
    }

    private static Tensor asTensor(Arguments in) {
        Object components = in.get(0, "expressions");
        Object indices = in.optional(1, "indices", "index");
        Tensor tensor = indices == null
                ? Values.nested(components, 0)
                : Indexing.bind(Values.tensor(components), indices(indices));
        // UFL lets as_vector stack rows of any rank.
        boolean fits = in.function.equals("as_matrix")
                ? tensor.rank() == 2
                : !in.function.equals("as_vector") || tensor.rank() > 0;
        if (!fits) {
            throw new FormworkException(in.function + " cannot make " + tensor);
        }
        return tensor;
    }

    private static Tensor elementwise(Operator operator, Arguments in) {
        return Algebra.elementwise("the operands of " + in.function, operator, in.tensor(0), in.tensor(1));
    }

    private static Tensor elementwise(Arguments in) {
        Object function = in.get(0, "op");
        List<Integer> shape = in.tensor(1).shape();
        List<Tensor> operands = in.rest(1).stream().map(Values::tensor).toList();
        if (operands.isEmpty()
                || operands.stream().anyMatch(operand -> !operand.shape().equals(shape))) {
            throw new FormworkException("the operands of elem_op must have the same shape");
        }
        List<Tensor> results = new ArrayList<>();
        for (int c = 0; c < Tensor.size(shape); c++) {
            List<Object> components = new ArrayList<>();
            for (Tensor operand : operands) {
                components.add(operand.part(c, List.of()));
            }
            Tensor result = Values.tensor(Vocabulary.call(function, components, Map.of(), in.session, in.location));
            result.asScalar("the result of the function in elem_op");
            results.add(result);
        }
        return Indexing.stack(results).part(0, shape);
    }

    private static Tensor unit(Arguments in, int position, int dimensionPosition) {
        int dimension = Values.integer(in.get(dimensionPosition, "d"));
        return Indexing.row(
                Matrices.identity(dimension),
                Subscripts.position(in.get(position, position == 0 ? "i" : "j"), dimension));
    }

    private static List<Tensor> units(Arguments in) {
        return Values.items(Matrices.identity(Values.integer(in.get(0, "d")))).stream()
                .map(Values::tensor)
                .toList();
    }
}

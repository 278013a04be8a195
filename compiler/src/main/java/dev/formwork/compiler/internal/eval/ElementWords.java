package dev.formwork.compiler.internal.eval;

import dev.formwork.compiler.internal.ufl.Elements;
import dev.formwork.compiler.internal.ufl.Limits;
import dev.formwork.compiler.internal.ufl.Tensor;
import dev.formwork.runtime.Domain;
import dev.formwork.runtime.Element;
import dev.formwork.runtime.FormworkException;
import dev.formwork.runtime.Quadrature;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The classic and the Basix spellings of elements. Equal elements get one description, however they are spelt. */
final class ElementWords {
    static final String NAMES =
            " FiniteElement VectorElement TensorElement MixedElement EnrichedElement NodalEnrichedElement BrokenElement ";

    static final String BASIX =
            " element mixed_element enriched_element blocked_element quadrature_element real_element create_element create_tp_element wrap_element ";

    private ElementWords() {}

    static ElementValue call(Arguments in) {
        Session session = in.session;
        return switch (in.function) {
            case "FiniteElement", "VectorElement", "TensorElement" -> classic(in);
            case "MixedElement" -> mixed(in.listOrRest(), session);
            case "EnrichedElement", "NodalEnrichedElement" -> enriched(in.listOrRest(), session);
            case "mixed_element" -> embedded(mixed(Values.items(in.get(0, "elements")), session), in);
            case "enriched_element" -> embedded(enriched(Values.items(in.get(0, "elements")), session), in);
            case "wrap_element" -> ElementValue.of(in.get(0, "element"));
            case "BrokenElement" -> {
                ElementValue base = ElementValue.of(in.get(0, "element"));
                yield ElementValue.checked(Families.broken(base.element()), base.cell(), session);
            }
            case "blocked_element" -> {
                ElementValue base = embedded(ElementValue.of(in.get(0, "sub_element")), in);
                yield ElementValue.checked(
                        blocked(base.element(), Values.shape(in.get(1, "shape")), in.optional(2, "symmetry")),
                        base.cell(),
                        session);
            }
            case "quadrature_element", "real_element" -> special(in);
            default -> basix(in);
        };
    }

    private static ElementValue classic(Arguments in) {
        Object family = in.get(0, "family");
        Element element;
        Cell cell;
        if (family instanceof ElementValue base && !in.function.equals("FiniteElement")) {
            element = base.element();
            cell = base.cell();
        } else {
            cell = Cell.of(in.get(1, "cell"));
            element = Families.element(
                    family, cell.type(), in.optional(2, "degree"), in.optional(Arguments.NAMED, "variant"), false);
            Object scheme = in.optional(Arguments.NAMED, "quad_scheme");
            if (scheme != null && element instanceof Element.AtPoints points) {
                element = new Element.AtPoints(
                        cell.type(),
                        new Quadrature(Measures.scheme(scheme), points.rule().degree()));
            }
        }
        if (!in.function.equals("FiniteElement")) {
            element = in.function.equals("VectorElement") ? vector(element, cell, in, 3) : tensor(element, cell, in, 3);
        }
        return ElementValue.checked(element, cell, in.session);
    }

    static Element vector(Element base, Cell cell, Arguments in, int position) {
        return blocked(
                base, Values.shape(Numbers.integer(in.integer(position, "dim", in.session.dimension(cell)))), null);
    }

    static Element tensor(Element base, Cell cell, Arguments in, int position) {
        Object shape = in.optional(position, "shape");
        int gdim = in.session.dimension(cell);
        return blocked(
                base, shape == null ? List.of(gdim, gdim) : Values.shape(shape), in.optional(position + 1, "symmetry"));
    }

    static Element blocked(Element base, List<Integer> shape, @Nullable Object symmetry) {
        boolean symmetric = symmetry != null && Values.truth(symmetry);
        if (symmetric && (shape.size() != 2 || !shape.get(0).equals(shape.get(1)))) {
            throw new FormworkException("only a square matrix can be symmetric, not " + Tensor.describe(shape));
        }
        if (symmetric && symmetry instanceof Dict pairs) {
            checkTransposes(pairs, shape.get(0));
        }
        return shape.isEmpty() ? base : new Element.Blocked(base, shape, symmetric);
    }

    /** A dict of equal components must say what {@code symmetry=True} says. */
    private static void checkTransposes(Dict pairs, int n) {
        boolean transposes = pairs.size() == n * (n - 1) / 2;
        for (Dict.Entry entry : pairs.entries()) {
            List<Integer> key =
                    Values.items(entry.key()).stream().map(Values::integer).toList();
            transposes &= key.size() == 2
                    && !key.get(0).equals(key.get(1))
                    && Collections.min(key) >= 0
                    && Collections.max(key) < n
                    && Values.equal(entry.value(), Sequence.shape(List.of(key.get(1), key.get(0))))
                    && pairs.get(entry.value()) == null;
        }
        if (!transposes) {
            throw new FormworkException(
                    "the only symmetry that is supported is that of a matrix and its transpose: symmetry=True");
        }
    }

    private static ElementValue basix(Arguments in) {
        Cell cell = embedded(Cell.of(in.get(1, "cell", "celltype")), in);
        in.optional(4, "dpc_variant");
        Element element = Families.element(
                in.get(0, "family"),
                cell.type(),
                in.get(2, "degree"),
                in.optional(3, "lagrange_variant"),
                in.flag(5, "discontinuous"));
        int gdim = in.session.dimension(cell);
        Object given = in.optional(6, "shape");
        int rank = Math.max(0, Math.min(in.integer(Arguments.NAMED, "rank", 0), Limits.TENSOR_RANK + 1));
        List<Integer> shape = given == null ? Collections.nCopies(rank, gdim) : Values.shape(given);
        Tensor.size(shape);
        Object symmetry = in.optional(7, "symmetry");
        // The shape of a vector-valued family may be stated, and then changes nothing.
        boolean own = !shape.isEmpty() && shape.equals(Elements.shape(element, gdim));
        return ElementValue.checked(own ? element : blocked(element, shape, symmetry), cell, in.session);
    }

    private static ElementValue special(Arguments in) {
        Cell cell = Cell.of(in.get(0, "cell"));
        Object shape = in.optional(1, "value_shape");
        Element element = new Element.Basic(Element.Family.REAL, cell.type(), 0);
        if (in.function.equals("quadrature_element")) {
            if (in.optional(4, "points") != null) {
                throw new FormworkException("a quadrature element with its own points is not supported: give a degree");
            }
            Quadrature.Scheme scheme =
                    Measures.scheme(Objects.requireNonNullElse(in.optional(2, "scheme"), Values.NONE));
            element = new Element.AtPoints(cell.type(), new Quadrature(scheme, Values.integer(in.get(3, "degree"))));
        }
        return ElementValue.checked(
                blocked(
                        element,
                        shape == null ? List.of() : Values.shape(shape),
                        in.optional(Arguments.NAMED, "symmetry")),
                cell,
                in.session);
    }

    private static ElementValue embedded(ElementValue value, Arguments in) {
        return new ElementValue(value.element(), embedded(value.cell(), in));
    }

    private static Cell embedded(Cell cell, Arguments in) {
        Object gdim = in.optional(Arguments.NAMED, "gdim");
        return gdim == null ? cell : Cell.of(new Domain(cell.type(), Values.integer(gdim), 1));
    }

    static ElementValue mixed(List<Object> values, Session session) {
        Cell cell = commonCell(values);
        return ElementValue.checked(
                new Element.Mixed(values.stream()
                        .map(value -> ElementValue.of(value).element())
                        .toList()),
                cell,
                session);
    }

    static ElementValue enriched(List<Object> values, Session session) {
        Cell cell = commonCell(values);
        return ElementValue.checked(
                sum(values.stream()
                        .map(value -> ElementValue.of(value).element())
                        .toList()),
                cell,
                session);
    }

    /** A sum of sums is flat, and a sum of vector elements is a vector of the sum. */
    private static Element sum(List<Element> summands) {
        if (summands.get(0) instanceof Element.Blocked first
                && summands.stream()
                        .allMatch(summand -> summand instanceof Element.Blocked other
                                && other.shape().equals(first.shape())
                                && other.symmetric() == first.symmetric())) {
            return new Element.Blocked(
                    sum(summands.stream()
                            .map(summand -> ((Element.Blocked) summand).base())
                            .toList()),
                    first.shape(),
                    first.symmetric());
        }
        List<Element> flat = new ArrayList<>();
        summands.forEach(summand ->
                flat.addAll(summand instanceof Element.Enriched enriched ? enriched.summands() : List.of(summand)));
        return flat.size() == 1 ? flat.get(0) : new Element.Enriched(flat);
    }

    private static Cell commonCell(List<Object> values) {
        if (values.isEmpty() || values.size() > Limits.ELEMENT_PARTS) {
            throw new FormworkException("expected from 1 to " + Limits.ELEMENT_PARTS
                    + " elements, which is the limit, but there are " + values.size());
        }
        Cell common = ElementValue.of(values.get(0)).cell();
        for (Object value : values) {
            Cell cell = ElementValue.of(value).cell();
            if (cell.type() != common.type()) {
                throw new FormworkException(
                        "the elements must be on one cell, but they are on " + common.type() + " and " + cell.type());
            }
            common = cell.dimension() > common.dimension() ? cell : common;
        }
        return common;
    }
}

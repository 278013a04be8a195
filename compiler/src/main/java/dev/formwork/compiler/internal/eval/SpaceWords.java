package dev.formwork.compiler.internal.eval;

import dev.formwork.compiler.internal.ir.Field;
import dev.formwork.compiler.internal.ir.Quantity;
import dev.formwork.compiler.internal.ufl.Elements;
import dev.formwork.compiler.internal.ufl.Limits;
import dev.formwork.compiler.internal.ufl.Tensor;
import dev.formwork.runtime.Domain;
import dev.formwork.runtime.Element;
import dev.formwork.runtime.FormworkException;
import dev.formwork.runtime.internal.element.ElementLayout;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Meshes, spaces, the functions in them, constants and geometric quantities. */
final class SpaceWords {
    static final String NAMES =
            " Mesh Cell as_cell FunctionSpace functionspace VectorFunctionSpace TensorFunctionSpace MixedFunctionSpace"
                    + " TestFunction TrialFunction Argument Function Coefficient TestFunctions TrialFunctions Arguments Functions Coefficients split"
                    + " Constant VectorConstant TensorConstant SpatialCoordinate FacetNormal CellNormal Jacobian JacobianDeterminant JacobianInverse"
                    + " CellVolume CellDiameter CellSize Circumradius MinCellEdgeLength MaxCellEdgeLength FacetArea MinFacetEdgeLength MaxFacetEdgeLength"
                    + " CellVertices CellEdgeVectors FacetEdgeVectors ";

    private SpaceWords() {}

    static Object call(Arguments in) {
        Session session = in.session;
        return switch (in.function) {
            case "Mesh" -> mesh(in);
            case "Cell", "as_cell" -> {
                Cell cell = Cell.of(in.get(0, "cellname"));
                Object dimension = in.optional(1, "geometric_dimension");
                yield dimension == null ? cell : Cell.of(new Domain(cell.type(), Values.integer(dimension), 1));
            }
            case "FunctionSpace", "functionspace", "VectorFunctionSpace", "TensorFunctionSpace" -> space(in);
            case "MixedFunctionSpace" -> Space.product(in.listOrRest(), session);
            case "TestFunction", "TrialFunction", "Argument", "Function", "Coefficient" -> function(in.function, in);
            case "TestFunctions", "TrialFunctions", "Arguments", "Functions", "Coefficients" ->
                split(function(in.function.substring(0, in.function.length() - 1), in), in);
            case "split" -> split(in.tensor(0), in);
            case "Constant", "VectorConstant", "TensorConstant" -> constant(in);
            default ->
                geometry(
                        in.function.equals("CellSize") ? "CellDiameter" : in.function,
                        domain(in.get(0, "domain", "mesh"), session));
        };
    }

    /** Returns the domain that a mesh or a cell stands for. */
    static Domain domain(Object value, Session session) {
        if (value instanceof Domain domain) {
            return domain;
        }
        if (value instanceof Cell || value instanceof String) {
            return session.declare(Cell.of(value)).domain();
        }
        throw Values.expected("a mesh or a cell", value);
    }

    private static Domain mesh(Arguments in) {
        Object value = in.get(0, "coordinate_element");
        if (value instanceof Cell) {
            return domain(value, in.session);
        }
        if (value instanceof ElementValue element
                && element.element() instanceof Element.Blocked blocked
                && blocked.shape().size() == 1
                && blocked.base() instanceof Element.Basic basic
                && (basic.family() == Element.Family.LAGRANGE
                        || basic.family() == Element.Family.EQUISPACED_LAGRANGE)) {
            return in.session
                    .declare(new Domain(basic.cell(), blocked.shape().get(0), basic.degree()))
                    .domain();
        }
        throw Values.expected(
                "a vector Lagrange element for the coordinates (a form file reads no mesh: use the predefined 'mesh')",
                value);
    }

    private static Space space(Arguments in) {
        Cell cell = Cell.of(domain(in.get(0, "mesh", "domain"), in.session));
        Object given = in.get(1, "family", "element");
        in.optional(Arguments.NAMED, "name");
        Element element;
        if (given instanceof ElementValue value) {
            element = Space.of(value, in.session).element();
        } else if (given instanceof Sequence tuple && (tuple.items.size() == 2 || tuple.items.size() == 3)) {
            element = Families.element(tuple.items.get(0), cell.type(), tuple.items.get(1), null, false);
            element = ElementWords.blocked(
                    element, tuple.items.size() == 3 ? Values.shape(tuple.items.get(2)) : List.of(), null);
        } else {
            element = Families.element(
                    given, cell.type(), in.optional(2, "degree"), in.optional(Arguments.NAMED, "variant"), false);
        }
        if (in.function.startsWith("Vector")) {
            element = ElementWords.vector(element, cell, in, 3);
        } else if (in.function.startsWith("Tensor")) {
            element = ElementWords.tensor(element, cell, in, 3);
        }
        return Space.of(ElementValue.checked(element, cell, in.session), in.session);
    }

    private static Tensor function(String kind, Arguments in) {
        Space space = Space.of(in.get(0, "function_space", "V", "element"), in.session);
        ElementLayout.of(space.element()).requireUsableOn(space.domain());
        Field field =
                switch (kind) {
                    case "TestFunction" -> Field.argument(0, space.element());
                    case "TrialFunction" -> Field.argument(1, space.element());
                    case "Argument" -> {
                        int number = Values.integer(in.get(1, "number"));
                        if (number < 0 || number >= Limits.FORM_RANK) {
                            throw new FormworkException(
                                    "the number of an argument must be from 0 to " + (Limits.FORM_RANK - 1));
                        }
                        yield Field.argument(number, space.element());
                    }
                    default -> label(in.session.newCoefficient(space.element()), in);
                };
        return Tensor.of(field, space.domain());
    }

    private static <T> T label(T declaration, Arguments in) {
        Object name = in.optional(Arguments.NAMED, "name");
        if (name != null) {
            in.session.labelled.putIfAbsent(Values.string(name), declaration);
        }
        return declaration;
    }

    private static Sequence split(Tensor function, Arguments in) {
        return Sequence.tuple(Elements.split(function, in.calculus().dimension()));
    }

    /** Takes Firedrake's {@code Constant(value)}, UFL's {@code (domain, shape)} and DOLFINx's {@code (mesh, value)}. */
    private static Tensor constant(Arguments in) {
        Object first = in.get(0, "value", "domain");
        Object value = first;
        List<Integer> shape = List.of();
        if (first instanceof Domain
                || first instanceof Cell
                || first instanceof String
                || !in.function.equals("Constant")) {
            int gdim = domain(first, in.session).geometricDimension();
            Object second = in.optional(1, in.function.equals("VectorConstant") ? "dim" : "shape");
            boolean isValue =
                    second != null && in.function.equals("Constant") && in.positional.size() > 1 && !isShape(second);
            value = isValue ? second : null;
            if (second != null && !isValue) {
                shape = Values.shape(second);
            } else if (!in.function.equals("Constant")) {
                shape = in.function.equals("VectorConstant") ? List.of(gdim) : List.of(gdim, gdim);
            }
        }
        List<Double> numbers = null;
        if (value != null) {
            Tensor known = Values.nested(value, 0);
            shape = known.shape();
            numbers = IntStream.range(0, known.size())
                    .mapToObj(c -> Numbers.finite(Values.real(known.part(c, List.of()))))
                    .toList();
        }
        return Tensor.constant(label(in.session.newConstant(shape, numbers), in).number(), shape);
    }

    private static boolean isShape(Object value) {
        return value instanceof Sequence tuple
                && tuple.kind == Sequence.Kind.TUPLE
                && Values.items(tuple).stream()
                        .allMatch(item ->
                                item instanceof Number extent && !(item instanceof Double) && extent.doubleValue() > 0);
    }

    private static Tensor geometry(String name, Domain domain) {
        Quantity quantity = Geometries.BY_NAME.get(name);
        if (quantity == Quantity.CELL_NORMAL
                && domain.geometricDimension() != domain.cell().dimension() + 1) {
            throw new FormworkException(
                    "CellNormal needs a curve in 2D or a surface in 3D, but the domain is a mesh of the cell "
                            + domain);
        }
        return Tensor.of(Objects.requireNonNull(quantity), domain);
    }

    private static final class Geometries {
        static final Map<String, Quantity> BY_NAME = new HashMap<>();

        static {
            for (Quantity quantity : Quantity.values()) {
                BY_NAME.put(quantity.toString(), quantity);
            }
        }
    }
}

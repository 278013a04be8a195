package dev.formwork.generated;

import dev.formwork.runtime.CellType;
import dev.formwork.runtime.Domain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A seeded, well-formed form file. It defines a form {@code F} of any rank, its shape derivatives {@code dF} and {@code
 * ddF}, and the same along a direction {@code D} that the mesh cannot follow: {@code hF} and {@code dhF}.
 */
final class RandomForm {
    private static final String HEADER = """
            def part(t, k):
                while t.ufl_shape:
                    t, k = t[k % t.ufl_shape[0]], k // t.ufl_shape[0]
                return t
            c, b = Constant(0.7), Constant((0.4, -1.1))
            X = FunctionSpace(mesh, mesh.ufl_coordinate_element())
            W1, W2 = Function(X), Function(X)
            """;

    /** An element's text, and what may be done with its functions. */
    private record Space(String element, boolean continuous, boolean pointwise) {}

    final Domain domain;
    final int rank;
    /** Whether every rule is given, so that a mesh of higher degree integrates with the same ones. */
    final boolean hasHigherDirection;

    final String text;

    private final SplittableRandom random;
    private final Map<String, Space> spaces = new HashMap<>();
    private final boolean polynomial;
    private final boolean withQuadratureElements;
    private String measure = "dx";

    RandomForm(long seed) {
        random = new SplittableRandom(seed);
        CellType cell = pick(
                CellType.INTERVAL,
                CellType.TRIANGLE,
                CellType.TRIANGLE,
                CellType.QUADRILATERAL,
                CellType.QUADRILATERAL,
                CellType.TETRAHEDRON,
                CellType.TETRAHEDRON,
                CellType.HEXAHEDRON);
        int degree = cell.dimension() == 3 ? pick(1, 1, 1, 2) : pick(1, 1, 1, 2, 2, 3);
        domain = new Domain(cell, oneIn(3) ? random.nextInt(cell.dimension(), 4) : cell.dimension(), degree);
        rank = random.nextInt(3);
        polynomial = oneIn(4);
        withQuadratureElements = oneIn(15);
        hasHigherDirection = !polynomial && degree < (cell.dimension() == 3 ? 2 : 3) && oneIn(2);
        StringBuilder file = new StringBuilder(HEADER);
        for (String name : List.of("f", "g", "v", "u")) {
            spaces.put(name, name.equals("u") && oneIn(2) ? spaces.get("v") : space());
            String kind = name.equals("v") ? "TestFunction" : name.equals("u") ? "TrialFunction" : "Function";
            file.append(name + " = " + kind + "(FunctionSpace(mesh, " + spaces.get(name).element + "))\n");
        }
        file.append(form());
        file.append("dF = derivative(F, x" + (rank < 2 ? "" : ", W1") + ")\n");
        file.append("ddF = derivative(dF, x" + (rank < 1 ? "" : ", W2") + ")\n");
        if (hasHigherDirection) {
            String quadratic = IntStream.range(0, domain.geometricDimension())
                    .mapToObj(k -> number() + " * " + coordinate() + " * (" + coordinate() + " + c)")
                    .collect(Collectors.joining(", ", "as_vector([", "])"));
            file.append("D = "
                    + (degree == 1 && oneIn(2)
                            ? quadratic
                            : "Function(VectorFunctionSpace(mesh, 'CG', " + (degree + 1) + "))")
                    + "\n");
            file.append("hF = derivative(F, x, D)\ndhF = derivative(hF, x" + (rank < 2 ? "" : ", W2") + ")\n");
        }
        text = file.toString();
    }

    private String form() {
        // Some forms get their arguments by differentiation, which makes for symmetric matrices.
        int written = oneIn(4) ? random.nextInt(rank + 1) : rank;
        String sum = IntStream.rangeClosed(0, random.nextInt(3))
                .mapToObj(k -> integral(written))
                .collect(Collectors.joining("\n  + "));
        return "F = (" + sum + ")\n" + "F = derivative(F, f)\n".repeat(rank - written);
    }

    private String integral(int arguments) {
        boolean continuous = spaces.get("v").continuous && spaces.get("u").continuous;
        measure = withQuadratureElements
                ? "dx"
                : pick("dx", "dx", "dx", "ds", "ds", "dS", "dS", continuous ? "dP" : "dx");
        String integrand = IntStream.rangeClosed(0, random.nextInt(2))
                .mapToObj(k -> term(arguments))
                .collect(Collectors.joining(" + "));
        List<String> options = new ArrayList<>();
        if (oneIn(3) && !measure.equals("dP")) {
            options.add(
                    measure.equals("dx")
                            ? pick("2", "(1, 2)", "'core'")
                            : measure.equals("ds") ? pick("1", "(1, 2)", "'right'") : "'all'");
        }
        boolean box = !domain.cell().isSimplex();
        if (withQuadratureElements) {
            options.add("degree=2");
        } else if (oneIn(10)) {
            options.add(box && oneIn(2) ? "degree=3, scheme='GLL'" : "degree=1, scheme='vertex'");
        } else if (hasHigherDirection
                || (domain.cell().dimension() == 3 && !domain.isAffine())
                || (!polynomial && !oneIn(4))) {
            options.add("degree=" + random.nextInt(0, domain.cell().dimension() == 3 ? 5 : 7));
        }
        return "(" + integrand + ") * " + measure + (options.isEmpty() ? "" : "(" + String.join(", ", options) + ")");
    }

    private String term(int arguments) {
        String factor = scalar(polynomial ? random.nextInt(3) : random.nextInt(4));
        if (arguments == 0) {
            return factor + " * " + (isUsable("f") ? component("f") : coordinate());
        }
        if (arguments == 2 && spaces.get("u").equals(spaces.get("v")) && oneIn(2)) {
            String pattern = onFacet(differentiated("u", "%s"));
            return factor + " * inner(" + pattern.formatted("u") + ", " + pattern.formatted("v") + ")";
        }
        return factor + " * " + linear("v") + (arguments == 2 ? " * " + linear("u") : "");
    }

    private String linear(String argument) {
        return switch (random.nextInt(polynomial ? 3 : 5)) {
            case 0, 1 -> component(argument);
            case 2 -> "(" + component(argument) + " - " + atom() + " * " + component(argument) + ")";
            case 3 ->
                "conditional(" + condition(0) + ", " + component(argument) + ", "
                        + (oneIn(2) ? "0" : atom() + " * " + component(argument)) + ")";
            default -> "(" + component(argument) + " / " + positive(0) + ")";
        };
    }

    private String scalar(int depth) {
        if (depth == 0) {
            return atom();
        }
        int next = depth - 1;
        return switch (random.nextInt(polynomial ? 4 : 12)) {
            case 0 -> "(" + scalar(next) + " + " + scalar(next) + ")";
            case 1 -> "(" + scalar(next) + " - " + scalar(next) + ")";
            case 2 -> scalar(next) + " * " + scalar(next);
            case 3 -> "(" + scalar(next) + ")**2";
            case 4 -> "(" + scalar(next) + " / " + positive(next) + ")";
            case 5 -> pick("sin", "cos", "atan", "tanh", "erf") + "(" + scalar(next) + ")";
            case 6 -> pick("exp", "tan", "asin", "acos", "sinh", "cosh") + "(0.8 * sin(" + scalar(next) + "))";
            case 7 ->
                pick("sqrt(", "ln(", "bessel_J(1, ", "bessel_Y(0, ", "bessel_K(2, ", "atan2(" + atom() + ", ")
                        + positive(next) + ")";
            case 8 -> positive(next) + "**" + pick("c", "-1.5", "-2", "sin(" + atom() + ")");
            case 9 -> "abs(" + scalar(next) + " + 0.01 * pi)";
            case 10 -> pick("max_value(", "min_value(") + scalar(next) + ", " + scalar(next) + " + 0.01 * pi)";
            default ->
                "conditional(" + condition(next) + ", " + scalar(next) + ", " + (oneIn(3) ? "0" : scalar(next)) + ")";
        };
    }

    private String positive(int depth) {
        return "(1.5 + (" + scalar(depth) + ")**2)";
    }

    /** The offset keeps the two sides from being equal but for rounding. */
    private String condition(int depth) {
        String test = pick("lt(", "le(", "gt(", "ge(") + scalar(depth) + ", " + atom() + " + 0.01 * pi)";
        return oneIn(4) ? pick("And(Not(", "Or((") + test + "), " + condition(0) + ")" : test;
    }

    private String atom() {
        String field = pick("f", "g");
        return switch (random.nextInt(8)) {
            case 0 -> pick("c", "b[0]", "b[1]", "(" + number() + ")");
            case 1 -> coordinate();
            case 2, 3 -> measure.equals("dP") ? coordinate() : geometry();
            default -> isUsable(field) ? component(field) : coordinate();
        };
    }

    private boolean isUsable(String field) {
        return !measure.equals("dP") || spaces.get(field).continuous;
    }

    private String geometry() {
        List<String> quantities = new ArrayList<>(Stream.of(
                        "Jacobian",
                        "JacobianDeterminant",
                        "JacobianInverse",
                        "CellVolume",
                        "CellDiameter",
                        "MinCellEdgeLength",
                        "MaxCellEdgeLength")
                .map(name -> name + "(mesh)")
                .toList());
        quantities.addAll(List.of("grad(x)", "grad(JacobianDeterminant(mesh))"));
        if (domain.cell().isSimplex()) {
            quantities.add("Circumradius(mesh)");
        }
        if (domain.geometricDimension() == domain.cell().dimension() + 1) {
            quantities.addAll(List.of("CellNormal(mesh)", "CellNormal(mesh)", "grad(CellNormal(mesh))"));
        }
        if (!measure.equals("dx")) {
            quantities.addAll(
                    List.of("FacetNormal(mesh)", "FacetNormal(mesh)", "FacetNormal(mesh)", "FacetArea(mesh)"));
            if (domain.cell().dimension() > 1) {
                quantities.add(pick("MinFacetEdgeLength(mesh)", "MaxFacetEdgeLength(mesh)"));
            }
        }
        String quantity = quantities.get(random.nextInt(quantities.size()));
        return part(
                onFacet(quantity.matches("CellVolume.*|FacetArea.*") && !isCheap() ? "CellDiameter(mesh)" : quantity));
    }

    private String component(String field) {
        return part(onFacet(differentiated(field, field)));
    }

    private String part(String tensor) {
        return "part(" + tensor + ", " + random.nextInt(100) + ")";
    }

    private String differentiated(String field, String name) {
        boolean smooth = !measure.equals("dP") && !spaces.get(field).pointwise;
        return !smooth || oneIn(2)
                ? name
                : oneIn(6) && isCheap() ? "0.1 * grad(grad(" + name + "))" : "0.5 * grad(" + name + ")";
    }

    /** Second derivatives and volumes of curved cells make large Hessians, so in 3D they are rare. */
    private boolean isCheap() {
        return domain.isAffine() || domain.geometricDimension() < 3 || oneIn(4);
    }

    private String onFacet(String value) {
        return measure.equals("dS")
                ? pick("(%s)('+')", "(%s)('-')", "avg(%s)", "jump(%s)").replace("%s", value)
                : value;
    }

    private Space space() {
        Space first = simpleSpace();
        if (!oneIn(5)) {
            return first;
        }
        Space second = simpleSpace();
        return new Space(
                "MixedElement([" + first.element + ", " + second.element + "])",
                first.continuous && second.continuous,
                first.pointwise || second.pointwise);
    }

    private Space simpleSpace() {
        CellType cell = domain.cell();
        int k = random.nextInt(1, cell.dimension() == 3 ? 3 : 4);
        if (withQuadratureElements && oneIn(2)) {
            return new Space(element("Quadrature", 2), false, true);
        }
        if (oneIn(2)) {
            String bubble = element("Bubble", cell.isSimplex() ? cell.dimension() + 1 : 2);
            String scalar = pick(
                    element("CG", k),
                    element("CG", k),
                    element("CG", k),
                    element("CG", 1) + " + " + bubble,
                    bubble,
                    element("Real", 0));
            return new Space(
                    pick(
                            scalar,
                            scalar,
                            "VectorElement(" + scalar + ")",
                            "VectorElement(" + scalar + ", dim=4)",
                            "TensorElement(" + scalar + ", shape=(2, 2), symmetry=" + pick("True", "None") + ")"),
                    true,
                    false);
        }
        List<String> elements = new ArrayList<>(List.of(
                element("DG", k), element("DG", 0), "VectorElement(" + element("DG", k - 1) + ")", element("DPC", k)));
        if (cell.dimension() > 1) {
            elements.addAll(List.of(
                    element("RT", k),
                    element("N1curl", k),
                    element("RT", k),
                    element("N1curl", k),
                    "BrokenElement(" + element("RT", 1) + ")"));
        }
        if (cell.dimension() > 1 && cell.isSimplex()) {
            elements.addAll(List.of(
                    element("BDM", k),
                    element("N2curl", k),
                    element("CR", 1),
                    element("Regge", k - 1),
                    element("HHJ", k - 1)));
        }
        if (cell.dimension() < 3 && domain.isAffine() && !domain.isManifold() && !hasHigherDirection) {
            elements.add(element("Hermite", 3));
        }
        return new Space(elements.get(random.nextInt(elements.size())), false, false);
    }

    private static String element(String family, int degree) {
        return "FiniteElement('" + family + "', mesh.ufl_cell(), " + degree + ")";
    }

    private String coordinate() {
        return "x[" + random.nextInt(domain.geometricDimension()) + "]";
    }

    private String number() {
        return Forms.decimal(random);
    }

    private boolean oneIn(int n) {
        return random.nextInt(n) == 0;
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}

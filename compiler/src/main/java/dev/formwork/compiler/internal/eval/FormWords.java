package dev.formwork.compiler.internal.eval;

import dev.formwork.compiler.internal.ir.Expr;
import dev.formwork.compiler.internal.ir.Field;
import dev.formwork.compiler.internal.ir.Form;
import dev.formwork.compiler.internal.ir.Terminal;
import dev.formwork.compiler.internal.ufl.Assignment;
import dev.formwork.compiler.internal.ufl.Calculus;
import dev.formwork.compiler.internal.ufl.Elements;
import dev.formwork.compiler.internal.ufl.Forms;
import dev.formwork.compiler.internal.ufl.Hadamard;
import dev.formwork.compiler.internal.ufl.Tensor;
import dev.formwork.runtime.Domain;
import dev.formwork.runtime.Element;
import dev.formwork.runtime.FormworkException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Derivatives and the other operations on whole forms. */
final class FormWords {
    static final String NAMES =
            " derivative hadamard diff action adjoint replace lhs rhs system functional energy_norm sensitivity_rhs extract_blocks expand_derivatives Measure ";

    private FormWords() {}

    static Object call(Arguments in) {
        return switch (in.function) {
            case "derivative" -> derivative(in);
            case "hadamard" -> hadamard(in);
            case "diff" -> {
                Object f = in.get(0, "f");
                Tensor variable = Values.tensor(in.get(1, "v"));
                yield f instanceof Form form
                        ? Forms.diff(in.calculus(), form, variable)
                        : in.calculus().diff(Values.tensor(f), variable);
            }
            case "action" -> {
                Form form = in.form();
                yield action(form, operand(form, in), in.calculus());
            }
            case "energy_norm" -> {
                Form form = in.form();
                if (form.rank() != 2) {
                    throw new FormworkException(
                            "energy_norm needs a bilinear form, but this one has rank " + form.rank());
                }
                Tensor value = operand(form, in);
                yield apply(form, List.of(value, value), in.calculus());
            }
            case "adjoint" -> Forms.adjoint(in.form());
            case "replace" -> replace(in.get(0, "e"), in.get(1, "mapping"), in.calculus());
            case "lhs" -> Forms.lhs(in.form());
            case "rhs" -> Forms.rhs(in.form());
            case "system" -> {
                Form form = in.form();
                yield Sequence.pair(Forms.lhs(form), Forms.rhs(form));
            }
            case "functional" -> Forms.functional(in.form());
            case "sensitivity_rhs" -> {
                Form applied = action(Values.form(in.get(0, "a")), Values.tensor(in.get(1, "u")), in.calculus());
                yield Forms.diff(
                        in.calculus(),
                        Forms.subtract(Values.form(in.get(2, "L")), applied),
                        Values.tensor(in.get(3, "v")));
            }
            case "extract_blocks" -> extractBlocks(in);
            case "expand_derivatives" -> in.get(0, "form");
            default -> Measures.declare(in);
        };
    }

    static Form action(Form form, Tensor value, Calculus calculus) {
        return new Assignment(calculus)
                .put(Tensor.of(Forms.lastArgument(form), form.domain()), value)
                .replace(form);
    }

    /** Returns {@code form(arguments, coefficients=...)}. */
    static Object apply(Form form, Arguments in) {
        Object coefficients = in.optional(Arguments.NAMED, "coefficients");
        Form replaced = coefficients == null ? form : Values.form(replace(form, coefficients, in.calculus()));
        return in.positional.isEmpty() ? replaced : apply(replaced, in.rest(0), in.calculus());
    }

    private static Form apply(Form form, List<Object> values, Calculus calculus) {
        if (values.size() != form.rank()) {
            throw new FormworkException(
                    "a form of rank " + form.rank() + " cannot be applied to " + values.size() + " values");
        }
        Assignment assignment = new Assignment(calculus);
        for (int k = 0; k < values.size(); k++) {
            assignment.put(Tensor.of(form.arguments().get(k), form.domain()), Values.tensor(values.get(k)));
        }
        return assignment.replace(form);
    }

    /** Returns the function that a form is applied to: the one given, or a new coefficient. */
    private static Tensor operand(Form form, Arguments in) {
        Object given = in.optional(1, "coefficient");
        return given != null
                ? Values.tensor(given)
                : Tensor.of(in.session.newCoefficient(Forms.lastArgument(form).element()), form.domain());
    }

    private static Object replace(Object subject, Object mapping, Calculus calculus) {
        Assignment assignment = new Assignment(calculus);
        for (Dict.Entry entry : Dict.of(mapping).entries()) {
            Tensor target = Values.tensor(entry.key());
            assignment.put(
                    target,
                    Numbers.isZero(entry.value()) ? Tensor.zero(target.shape()) : Values.nested(entry.value(), 0));
        }
        return subject instanceof Form form ? assignment.replace(form) : assignment.replace(Values.tensor(subject));
    }

    private static Object derivative(Arguments in) {
        Object subject = in.get(0, "form");
        Object variable = in.get(1, "coefficient", "u");
        Object direction = in.optional(2, "argument", "du");
        Calculus calculus = in.calculus();
        List<Field> arguments = subject instanceof Form form
                ? form.arguments()
                : Values.tensor(subject).arguments();
        List<Tensor> targets =
                Values.oneOrMany(variable).stream().map(Values::tensor).toList();
        if (targets.size() == 1 && calculus.isCoordinates(targets.get(0))) {
            return Forms.shapeDerivative(
                    calculus, Values.form(subject), motion(direction, arguments, calculus.domain()));
        }
        List<Tensor> directions;
        if (direction == null) {
            List<Object> elements = targets.stream()
                    .<Object>map(target -> new ElementValue(space(target, in), Cell.of(calculus.domain())))
                    .toList();
            ElementValue element =
                    elements.size() == 1 ? ElementValue.of(elements.get(0)) : ElementWords.mixed(elements, in.session);
            directions = share(Forms.nextArgument(arguments, element.element(), calculus.domain()), targets);
        } else if (variable instanceof Sequence && direction instanceof Sequence) {
            directions = Values.items(direction).stream().map(Values::tensor).toList();
        } else {
            directions = share(Values.nested(direction, 0), targets);
        }
        if (directions.size() != targets.size()) {
            throw new FormworkException(
                    "derivative is given " + targets.size() + " functions but " + directions.size() + " directions");
        }
        Assignment assignment = new Assignment(calculus);
        for (int k = 0; k < targets.size(); k++) {
            assignment.put(targets.get(k), directions.get(k));
        }
        return subject instanceof Form form
                ? assignment.derivative(form)
                : assignment.derivative(Values.tensor(subject));
    }

    private static Form hadamard(Arguments in) {
        Form form = in.form();
        if (!in.calculus().isCoordinates(Values.tensor(in.get(1, "coefficient", "x")))) {
            throw new FormworkException(
                    "hadamard is a shape derivative: its second parameter must be SpatialCoordinate(mesh)");
        }
        return Hadamard.of(
                in.calculus(), form, motion(in.optional(2, "argument", "du", "V"), form.arguments(), form.domain()));
    }

    /** Returns the direction of a shape derivative: the one given, or the next free argument. */
    private static Tensor motion(@Nullable Object given, List<Field> arguments, Domain domain) {
        return given != null
                ? Values.nested(given, 0)
                : Forms.nextArgument(arguments, domain.coordinateElement(), domain);
    }

    /** Returns the element in which a function or a constant varies. */
    private static Element space(Tensor target, Arguments in) {
        Domain domain = in.calculus().domain();
        if (target.components().stream()
                .allMatch(e -> e instanceof Expr.Leaf leaf && leaf.terminal() instanceof Terminal.ConstantValue)) {
            Element real = new Element.Basic(Element.Family.REAL, domain.cell(), 0);
            return target.rank() == 0 ? real : new Element.Blocked(real, target.shape(), false);
        }
        Element element = Elements.elementOf(target, domain.geometricDimension());
        if (element == null) {
            throw new FormworkException(
                    "derivative needs a function, a part of one that has its own element, a constant or SpatialCoordinate(mesh) to differentiate by; for a variable(...) use diff");
        }
        return element;
    }

    /** Cuts one direction into a part for each target. */
    private static List<Tensor> share(Tensor direction, List<Tensor> targets) {
        if (targets.size() == 1) {
            return List.of(direction);
        }
        long total = targets.stream().mapToLong(Tensor::size).sum();
        if (direction.rank() != 1 || direction.size() != total) {
            throw new FormworkException("the direction must be a vector of length " + total + ", not " + direction);
        }
        List<Tensor> parts = new ArrayList<>();
        int offset = 0;
        for (Tensor target : targets) {
            parts.add(direction.part(offset, target.shape()));
            offset += target.size();
        }
        return parts;
    }

    /** Returns one block of a form on mixed spaces, or the nested tuples of all that the given numbers leave. */
    private static Object extractBlocks(Arguments in) {
        Form form = in.form();
        if (form.rank() != 1 && form.rank() != 2) {
            throw new FormworkException("extract_blocks needs a linear or a bilinear form");
        }
        List<Object> keys = new ArrayList<>();
        for (int k = 0; k < form.rank(); k++) {
            keys.add(Objects.requireNonNullElse(in.optional(k + 1, k == 0 ? "i" : "j"), Values.NONE));
        }
        return blocks(form, keys, 0, in.calculus());
    }

    private static Object blocks(Form form, List<Object> keys, int position, Calculus calculus) {
        if (position == keys.size()) {
            return form;
        }
        Field argument = form.arguments().get(position);
        List<Element> factors =
                argument.element() instanceof Element.Mixed mixed ? mixed.factors() : List.of(argument.element());
        Tensor whole = Tensor.of(argument, form.domain());
        List<Tensor> parts = argument.element() instanceof Element.Mixed
                ? Elements.split(whole, calculus.dimension())
                : List.of(whole);
        List<Object> blocks = new ArrayList<>();
        for (int block = 0; block < factors.size(); block++) {
            Assignment assignment = new Assignment(calculus);
            for (int k = 0; k < parts.size(); k++) {
                assignment.put(
                        parts.get(k),
                        k == block
                                ? Tensor.of(Field.argument(argument.number(), factors.get(k)), form.domain())
                                : Tensor.zero(parts.get(k).shape()));
            }
            blocks.add(blocks(assignment.replace(form), keys, position + 1, calculus));
        }
        return keys.get(position) == Values.NONE
                ? Sequence.tuple(blocks)
                : blocks.get(Subscripts.position(keys.get(position), blocks.size()));
    }
}

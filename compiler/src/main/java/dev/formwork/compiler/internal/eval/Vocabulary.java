package dev.formwork.compiler.internal.eval;

import dev.formwork.compiler.internal.ir.Form;
import dev.formwork.compiler.internal.ir.Location;
import dev.formwork.compiler.internal.ufl.Budget;
import dev.formwork.compiler.internal.ufl.Index;
import dev.formwork.compiler.internal.ufl.Tensor;
import dev.formwork.grammar.internal.Node;
import dev.formwork.runtime.FormworkException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The predefined names. Each group of functions is a list of names and a switch, so that nothing is built at start-up
 * and a group's class is loaded only when a file calls it.
 */
final class Vocabulary {
    static final String INDICES = "ijklpqrs";

    private static final String VALUES =
            " e pi dx ds dS dP dX interval triangle tetrahedron quadrilateral hexahedron i j k l p q r s ";

    /** Names of UFL that have no meaning here. */
    private static final String UNSUPPORTED = " CellCoordinate FacetCoordinate CellOrigin FacetOrigin"
            + " ReferenceNormal CellOrientation FacetJacobian FacetJacobianDeterminant FacetJacobianInverse ReferenceGrad ReferenceValue"
            + " dc dC dO dI dr ds_b ds_t ds_v ds_tb dS_h dS_v vertex prism pyramid TensorProductCell TensorProductElement RestrictedElement"
            + " HDivElement HCurlElement HDiv HCurl H1 H2 L2 relabel WithMapping FacetElement InteriorElement Cofunction Coargument Matrix Interpolate ExternalOperator ";

    private static final List<String> GROUPS = List.of(
            TensorWords.NAMES,
            ScalarWords.NAMES,
            FormWords.NAMES,
            SpaceWords.NAMES,
            ElementWords.NAMES,
            ElementWords.BASIX,
            Declarations.NAMES,
            PythonWords.NAMES);

    private static final Set<String> FUNCTIONS = new HashSet<>(words(String.join("", GROUPS)));

    private Vocabulary() {}

    /** Returns whether a name is in a list that has a space around each. */
    static boolean lists(String names, String name) {
        for (int at = names.indexOf(name); at > 0; at = names.indexOf(name, at + 1)) {
            if (names.charAt(at - 1) == ' ' && names.charAt(at + name.length()) == ' ') {
                return true;
            }
        }
        return false;
    }

    static List<String> words(String names) {
        List<String> words = new ArrayList<>(Arrays.asList(names.split(" ", -1)));
        words.removeAll(List.of(""));
        return words;
    }

    static List<String> names() {
        return words(String.join("", GROUPS) + VALUES + Namespace.ROOTS + "mesh");
    }

    static List<String> uflNames() {
        return words(TensorWords.NAMES
                + ScalarWords.NAMES
                + FormWords.NAMES
                + SpaceWords.NAMES
                + ElementWords.NAMES
                + VALUES);
    }

    static boolean isFunction(String name) {
        return FUNCTIONS.contains(name);
    }

    static @Nullable Object find(String name, Location at) {
        if (isFunction(name)) {
            return new Values.Builtin(name, null);
        }
        return switch (name) {
            case "pi" -> Math.PI;
            case "e" -> Math.E;
            case "dx", "ds", "dS", "dP", "dX" -> Measures.named(name);
            case "i", "j", "k", "l", "p", "q", "r", "s" -> new Index(INDICES.indexOf(name), name);
            case "ufl", "basix", "math" -> new Namespace(name);
            case "Ellipsis" -> Node.Special.ELLIPSIS;
            case "__name__" -> "form";
            default -> lists(UNSUPPORTED, name) ? Refused.unsupported(name, at) : Cell.named(name);
        };
    }

    static boolean isCallable(Object value) {
        return value instanceof Values.Builtin
                || value instanceof Closure
                || value instanceof Measures
                || value instanceof Refused;
    }

    static Object call(
            Object function, List<Object> positional, Map<String, Object> keywords, Session session, Location at) {
        Budget.steps(2);
        if (function instanceof Refused refused) {
            return refused.with(positional, at);
        }
        if (function instanceof Closure closure) {
            return closure.call(new Arguments(closure.code().name(), positional, keywords, session, at));
        }
        String name = function instanceof Values.Builtin builtin ? builtin.name() : Values.describe(function);
        Arguments in = new Arguments(name, positional, keywords, session, at);
        Object result;
        if (function instanceof Values.Builtin builtin) {
            result = builtin.self() == null ? builtin(in) : Methods.call(builtin.self(), in);
        } else if (function instanceof Measures measures) {
            result = measures.call(in);
        } else if (function instanceof Tensor tensor && positional.size() == 1 && positional.get(0) instanceof String) {
            result = TensorWords.restrict(tensor, in);
        } else if (function instanceof Form form) {
            result = FormWords.apply(form, in);
        } else {
            throw new FormworkException(name + " cannot be called"
                    + (function instanceof Tensor || function instanceof Number
                            ? ": is a '*' missing? A restriction is written ('+') or ('-')"
                            : ""));
        }
        if (!(result instanceof Refused)) {
            in.finish();
        }
        return result;
    }

    private static Object builtin(Arguments in) {
        String name = in.function;
        if (lists(PythonWords.NAMES, name)) {
            return PythonWords.call(in);
        } else if (lists(Declarations.NAMES, name)) {
            return Declarations.call(in);
        } else if (lists(SpaceWords.NAMES, name)) {
            return SpaceWords.call(in);
        } else if (lists(ElementWords.NAMES, name) || lists(ElementWords.BASIX, name)) {
            return ElementWords.call(in);
        }
        try {
            return lists(TensorWords.NAMES, name)
                    ? TensorWords.call(in)
                    : lists(FormWords.NAMES, name) ? FormWords.call(in) : ScalarWords.call(in);
        } catch (Refused.Needed e) {
            return e.value.with(in.positional, in.location);
        }
    }
}

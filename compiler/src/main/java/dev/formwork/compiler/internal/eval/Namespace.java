package dev.formwork.compiler.internal.eval;

import dev.formwork.compiler.internal.ir.Location;
import dev.formwork.compiler.internal.ufl.Budget;
import dev.formwork.grammar.internal.Statement;
import dev.formwork.runtime.FormworkException;
import java.util.List;
import java.util.Objects;

/** A module that a file may import. Each holds Formwork's own names, and none reaches outside the file. */
record Namespace(String name) {
    static final String ROOTS = " ufl basix firedrake math ";

    private static final int STEPS_PER_HINT = 2000;

    private static final String UFL_PARTS =
            " algorithms classes geometry operators tensors measure cell domain constant constantvalue finiteelement objects formoperators core multiindex ";
    private static final String BASIX_PARTS = " ufl CellType ElementFamily LagrangeVariant DPCVariant QuadratureType ";

    static void bind(Statement.Import statement, Scope scope, Location at) {
        String path = statement.module();
        String root = path.split("\\.", -1)[0];
        if (!Vocabulary.lists(ROOTS, root)) {
            throw new FormworkException(
                    Values.quote(path)
                            + " cannot be imported: a form file is not a Python program, and knows only ufl, basix, basix.ufl, firedrake and math");
        }
        Scope.Definition definition =
                new Scope.Definition(statement.at(), statement.at().line());
        Namespace module = new Namespace(root);
        String member = statement.member();
        if (member == null) {
            scope.put(Objects.requireNonNullElse(statement.alias(), root), module, definition);
        } else if (!member.equals("*")) {
            scope.put(Objects.requireNonNullElse(statement.alias(), member), module.member(member, at), definition);
        } else {
            List<String> names = root.equals("math")
                    ? Vocabulary.words(ScalarWords.MATH)
                    : root.equals("basix") ? Vocabulary.words(BASIX_PARTS.replace(" ufl", "")) : Vocabulary.uflNames();
            Budget.steps(4L * names.size());
            for (String word : names) {
                // UFL's names are predefined: only those that the file has rebound need to be bound again.
                if (root.equals("math") || root.equals("basix") || scope.find(word) != null) {
                    scope.put(word, module.member(word, at), definition);
                }
            }
        }
    }

    /** Returns a member. One that Formwork lacks is an error only when a form needs it. */
    Object member(String member, Location at) {
        Object value =
                switch (name) {
                    case "math" -> Vocabulary.lists(ScalarWords.MATH, member) ? ScalarWords.math(member) : null;
                    case "basix" ->
                        Vocabulary.lists(BASIX_PARTS, member)
                                ? new Namespace(member.equals("ufl") ? name : member)
                                : Vocabulary.lists(ElementWords.BASIX, member)
                                        ? new Values.Builtin(member, null)
                                        : null;
                    case "ufl", "firedrake" -> Vocabulary.lists(UFL_PARTS, member) ? this : Vocabulary.find(member, at);
                    case "CellType" -> Cell.named(member);
                    default -> member;
                };
        if (value != null) {
            return value;
        }
        Budget.steps(STEPS_PER_HINT);
        List<String> known = name.equals("math") ? Vocabulary.words(ScalarWords.MATH) : Vocabulary.names();
        return new Refused(
                Values.quote(name + "." + member) + " is not supported by Formwork" + Spelling.hint(member, known),
                at,
                Refused.Kind.TENSOR);
    }
}

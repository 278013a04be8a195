package dev.formwork.grammar.internal;

import java.util.ArrayList;
import java.util.List;

/** Builds the syntax tree of statements from the parse tree. */
final class Statements {
    private final Expressions expressions;
    private boolean inFunction;
    private boolean inLoop;

    Statements(Expressions expressions) {
        this.expressions = expressions;
    }

    List<Statement> all(List<FormParser.StatementContext> contexts) {
        List<Statement> out = new ArrayList<>();
        for (FormParser.StatementContext context : contexts) {
            if (context.keyword == null) {
                line(context.simpleLine(), out);
            } else {
                out.add(compound(context));
            }
        }
        return out;
    }

    private Statement compound(FormParser.StatementContext context) {
        Position at = Position.of(context.start);
        return switch (context.keyword.getText()) {
            case "for" ->
                new Statement.For(
                        expressions.targets(context.targets()),
                        expressions.tests(context.tests()),
                        block(context.block(0), inFunction, true),
                        at);
            case "while" ->
                new Statement.While(expressions.test(context.test(0)), block(context.block(0), inFunction, true), at);
            case "if" -> {
                List<List<Statement>> branches = new ArrayList<>();
                for (FormParser.BlockContext branch : context.block()) {
                    branches.add(block(branch, inFunction, inLoop));
                }
                yield new Statement.If(expressions.all(context.test()), branches, at);
            }
            default -> {
                List<Node.Parameter> parameters = new ArrayList<>();
                if (context.parameters() != null) {
                    for (FormParser.ParameterContext p : context.parameters().parameter()) {
                        parameters.add(expressions.parameter(p.star, p.NAME(), p.value));
                    }
                }
                String name = Literals.name(context.NAME().getSymbol());
                Node function = Expressions.lambda(name, parameters, block(context.block(0), true, false), at);
                yield new Statement.Assign(List.of(new Node.Name(name, at)), function, at, at.line());
            }
        };
    }

    private List<Statement> block(FormParser.BlockContext block, boolean function, boolean loop) {
        boolean outerFunction = inFunction;
        boolean outerLoop = inLoop;
        inFunction = function;
        inLoop = loop;
        List<Statement> body = all(block.statement());
        if (block.simpleLine() != null) {
            line(block.simpleLine(), body);
        }
        inFunction = outerFunction;
        inLoop = outerLoop;
        return body;
    }

    private void line(FormParser.SimpleLineContext line, List<Statement> out) {
        for (FormParser.SimpleContext simple : line.simple()) {
            String keyword = simple.keyword == null ? "" : simple.keyword.getText();
            if (keyword.equals("import") || keyword.equals("from")) {
                imports(simple, out);
            } else {
                out.add(simple(keyword, simple));
            }
        }
    }

    private Statement simple(String keyword, FormParser.SimpleContext simple) {
        Position at = Position.of(simple.start);
        List<Node> values = new ArrayList<>();
        for (FormParser.TestsContext tests : simple.tests()) {
            values.add(expressions.tests(tests));
        }
        if (simple.augment != null) {
            String operator = Expressions.spelling(simple.augment).replace("=", "");
            return new Statement.Augment(
                    values.get(0),
                    new Node.Link(operator, values.get(1), Position.of(simple.augment)),
                    at,
                    simple.stop.getLine());
        }
        if (keyword.isEmpty()) {
            int last = values.size() - 1;
            return last == 0 && !simple.test().isEmpty()
                    ? new Statement.Keyword("pass", List.of(), at)
                    : new Statement.Assign(values.subList(0, last), values.get(last), at, simple.stop.getLine());
        }
        if (keyword.equals("return") && !inFunction) {
            throw new SyntaxException(at, "'return' is outside a function");
        }
        if ((keyword.equals("break") || keyword.equals("continue")) && !inLoop) {
            throw new SyntaxException(at, "'" + keyword + "' is outside a loop");
        }
        values.addAll(
                keyword.equals("del")
                        ? List.of(expressions.targets(simple.targets()))
                        : expressions.all(simple.test()));
        return new Statement.Keyword(keyword, values, at);
    }

    private static void imports(FormParser.SimpleContext simple, List<Statement> out) {
        if (simple.star != null) {
            out.add(new Statement.Import(simple.dotted().getText(), "*", null, Position.of(simple.dotted().start)));
        }
        for (FormParser.AliasContext alias : simple.alias()) {
            String name = alias.dotted().getText();
            String as = alias.NAME() == null ? null : Literals.name(alias.NAME().getSymbol());
            out.add(
                    simple.dotted() == null
                            ? new Statement.Import(name, null, as, Position.of(alias.start))
                            : new Statement.Import(simple.dotted().getText(), name, as, Position.of(alias.start)));
        }
    }
}

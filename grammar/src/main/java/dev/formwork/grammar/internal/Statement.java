package dev.formwork.grammar.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement of the syntax tree. */
public sealed interface Statement {
    Position at();

    /** Gives a value to each target; an expression on its own has none. A {@code def} assigns a lambda. */
    record Assign(List<Node> targets, Node value, Position at, int lastLine) implements Statement {}

    record Augment(Node target, Node.Link operation, Position at, int lastLine) implements Statement {}

    record For(Node target, Node source, List<Statement> body, Position at) implements Statement {}

    record While(Node condition, List<Statement> body, Position at) implements Statement {}

    /** There is one more branch than conditions if there is an {@code else}. */
    record If(List<Node> conditions, List<List<Statement>> branches, Position at) implements Statement {}

    /** One of {@code pass break continue return raise assert del}, and what follows it. */
    record Keyword(String keyword, List<Node> operands, Position at) implements Statement {}

    /** {@code import module as alias}, or {@code from module import member as alias}. */
    record Import(
            String module,
            @Nullable String member,
            @Nullable String alias,
            Position at) implements Statement {}
}

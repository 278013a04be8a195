package dev.formwork.compiler.internal.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scalar expression. Tensors are arrays of these, so tensor algebra needs no nodes of its own.
 *
 * <p>Nodes are made by {@link Exprs} alone, which simplifies and interns them: equal expressions are one object. Each
 * holds a {@code key}, a hash of its structure that is the same in every JVM, so that hashing, comparing and ordering
 * never walk the graph.
 */
public sealed interface Expr {
    long key();

    List<Expr> operands();

    /** A number. */
    record Literal(double value, long key) implements Expr {
        @Override
        public List<Expr> operands() {
            return List.of();
        }

        @Override
        public int hashCode() {
            return Long.hashCode(key);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Literal that && key == that.key && Double.compare(value, that.value) == 0;
        }

        @Override
        public String toString() {
            return ExprPrinter.print(this);
        }
    }

    /** An input of the expression. */
    record Leaf(Terminal terminal, long key) implements Expr {
        @Override
        public List<Expr> operands() {
            return List.of();
        }

        @Override
        public int hashCode() {
            return Long.hashCode(key);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other || (other instanceof Leaf that && key == that.key && terminal.equals(that.terminal));
        }

        @Override
        public String toString() {
            return ExprPrinter.print(this);
        }
    }

    /** An operator applied to operands. */
    record Operation(Operator operator, List<Expr> operands, long key) implements Expr {
        public Expr operand(int index) {
            return operands.get(index);
        }

        @Override
        public int hashCode() {
            return Long.hashCode(key);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            if (!(other instanceof Operation that) || key != that.key || operator != that.operator) {
                return false;
            }
            for (int i = 0; i < operands.size(); i++) {
                if (operands.get(i) != that.operands.get(i)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public String toString() {
            return ExprPrinter.print(this);
        }
    }
}

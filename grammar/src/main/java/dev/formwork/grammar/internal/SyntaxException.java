package dev.formwork.grammar.internal;

/** Text that is not in the language. */
public final class SyntaxException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int line;
    private final int column;

    SyntaxException(Position position, String message) {
        super(message);
        line = position.line();
        column = position.column();
    }

    public Position position() {
        return new Position(line, column);
    }
}

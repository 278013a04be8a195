package dev.formwork.compiler.internal.ir;

/** The cell of an interior facet that a value is taken from. */
public enum Side {
    NONE(""),
    PLUS("('+')"),
    MINUS("('-')");

    private final String suffix;

    Side(String suffix) {
        this.suffix = suffix;
    }

    @Override
    public String toString() {
        return suffix;
    }
}

package dev.formwork.compiler.internal.ir;

/** The cell of an interior facet that a value is taken from. */
public enum Side {
    NONE(""),
    PLUS("('+')"),
    MINUS("('-')"),
    /** Not a side: in a sum over an element's nodes, the field that stands for the degrees of freedom as functionals. */
    DUAL("*");

    private final String suffix;

    Side(String suffix) {
        this.suffix = suffix;
    }

    @Override
    public String toString() {
        return suffix;
    }
}

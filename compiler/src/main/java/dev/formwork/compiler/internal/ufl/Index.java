package dev.formwork.compiler.internal.ufl;

/** An index of Einstein's notation. Its extent comes from the axis that it is used on. */
public record Index(int number, String name) implements Comparable<Index> {
    @Override
    public int compareTo(Index other) {
        return Integer.compare(number, other.number);
    }

    @Override
    public String toString() {
        return name;
    }
}

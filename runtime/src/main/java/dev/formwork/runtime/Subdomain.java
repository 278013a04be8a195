package dev.formwork.runtime;

/** A physical group of a mesh, given by number or by name. */
public sealed interface Subdomain {
    /** Returns the group with a number. */
    static Subdomain of(int number) {
        return new Numbered(number);
    }

    /** Returns the group with a name. */
    static Subdomain of(String name) {
        return new Named(name);
    }

    /**
     * A group given by number.
     *
     * @param number the physical tag
     */
    record Numbered(int number) implements Subdomain {
        @Override
        public String toString() {
            return Integer.toString(number);
        }
    }

    /**
     * A group given by name.
     *
     * @param name the physical name
     */
    record Named(String name) implements Subdomain {
        @Override
        public String toString() {
            return '"' + name + '"';
        }
    }
}

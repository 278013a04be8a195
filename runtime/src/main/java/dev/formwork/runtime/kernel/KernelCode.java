package dev.formwork.runtime.kernel;

/** The two versions of a kernel's generated code. They do the same operations in the same order. */
public interface KernelCode {
    /** Returns the version that works on one cell at a time. */
    Pointwise scalar();

    /** Returns the version that uses the Vector API. It is asked for only on a JVM that has the module. */
    Pointwise vector();
}

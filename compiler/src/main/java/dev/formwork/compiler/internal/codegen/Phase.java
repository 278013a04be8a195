package dev.formwork.compiler.internal.codegen;

/** When a value is computed. Each phase is one method of {@link Pointwise}. */
public enum Phase {
    BEFORE_POINTS("beforePoints", "cell"),
    AT_POINTS("atPoints", "point"),
    AFTER_POINTS("afterPoints", "finish");

    final String method;
    final String segmentPrefix;

    Phase(String method, String segmentPrefix) {
        this.method = method;
        this.segmentPrefix = segmentPrefix;
    }
}

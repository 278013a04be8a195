package dev.formwork.compiler.internal.codegen;

/** An operation that both versions of a kernel have, bit for bit. Its formats take the operands as $1L, $2L, ... */
public enum Opcode {
    ADD(1, "$1L + $2L", "$1L.add($2L)"),
    SUBTRACT(1, "$1L - $2L", "$1L.sub($2L)"),
    MULTIPLY(1, "$1L * $2L", "$1L.mul($2L)"),
    MULTIPLY_ADD(2, "fma($1L, $2L, $3L)", "$1L.fma($2L, $3L)"),
    DIVIDE(1, "$1L / $2L", "$1L.div($2L)"),
    NEGATE(0, "-$1L", "$1L.neg()"),
    ABS(1, "Math.abs($1L)", "$1L.abs()"),
    SQRT(1, "Math.sqrt($1L)", "$1L.sqrt()"),
    IF_LESS(1, "$1L < $2L ? $3L : $4L", "$4L.blend($3L, $1L.lt($2L))"),
    IF_LESS_OR_EQUAL(
            1, "$1L <= $2L ? $3L : $4L", "$4L.blend($3L, $1L.compare(jdk.incubator.vector.VectorOperators.LE, $2L))"),
    IF_EQUAL(1, "$1L == $2L ? $3L : $4L", "$4L.blend($3L, $1L.eq($2L))");

    final int flops;
    final String scalar;
    final String vector;

    Opcode(int flops, String scalar, String vector) {
        this.flops = flops;
        this.scalar = scalar;
        this.vector = vector;
    }
}

package dev.formwork.runtime.internal.plan;

/** What a plan computes from a kernel. */
public enum Goal {
    /** The number, vector or matrix. */
    TENSOR,
    /** A bilinear form's matrix times a vector. */
    ACTION,
    /** The diagonal of a bilinear form's matrix. */
    DIAGONAL
}

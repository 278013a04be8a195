package dev.formwork.runtime.internal.plan;

/** A way of saving operations that a plan uses. */
public enum Strategy {
    SUM_FACTORISATION("sum factorisation"),
    REFERENCE_TENSOR("precomputed reference tensor"),
    PRODUCT_TABLE("table of test times trial functions"),
    TWO_PASSES("contraction one argument at a time"),
    SYMMETRY("symmetry"),
    SHARED_BLOCKS("equal blocks computed once"),
    ZERO_BLOCKS("zero blocks skipped");

    private final String description;

    Strategy(String description) {
        this.description = description;
    }

    @Override
    public String toString() {
        return description;
    }
}

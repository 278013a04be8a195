package dev.formwork.runtime.kernel;

import java.util.List;

/**
 * One summand of an integrand: a computed factor times an operand of each argument.
 *
 * @param arguments nothing for a functional; the test function's operand; or that and the trial function's
 * @param factor where the generated code leaves the factor
 * @param negated whether the summand has a minus sign
 */
public record Term(List<Operand> arguments, Slot factor, boolean negated) {}

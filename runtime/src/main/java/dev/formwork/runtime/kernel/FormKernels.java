package dev.formwork.runtime.kernel;

import dev.formwork.runtime.Domain;
import dev.formwork.runtime.Element;
import java.util.List;

/**
 * A compiled form.
 *
 * @param name the form's name, for messages
 * @param domain the kind of mesh that it was compiled for
 * @param arguments the elements of the test and trial functions
 * @param coefficients the elements of the coefficients that the kernels read
 * @param integrals the integrals
 */
public record FormKernels(
        String name,
        Domain domain,
        List<Element> arguments,
        List<Element> coefficients,
        List<IntegralKernel> integrals) {}

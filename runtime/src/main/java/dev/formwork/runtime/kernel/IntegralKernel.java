package dev.formwork.runtime.kernel;

import dev.formwork.runtime.Subdomain;
import java.util.List;

/**
 * An integral, ready for the assembler, which evaluates the inputs, runs the code, and contracts the terms with the
 * arguments' bases.
 *
 * @param origin the file, line and column of the integral, for messages
 * @param type what it runs over
 * @param subdomains the physical groups, whose union it runs over; empty for the whole mesh
 * @param sampling its points
 * @param inputs what the code reads
 * @param means the means that the code needs
 * @param terms the integrand
 * @param footprint the size of the code
 * @param code the generated code
 */
public record IntegralKernel(
        String origin,
        IntegralType type,
        List<Subdomain> subdomains,
        Sampling sampling,
        List<Input> inputs,
        List<Mean> means,
        List<Term> terms,
        Footprint footprint,
        KernelCode code) {}

package dev.formwork.compiler.internal.ir;

import dev.formwork.runtime.Domain;
import java.util.List;

/**
 * A sum of integrals.
 *
 * @param arguments the test function, the trial function and so on, by rising number. A form that has simplified to
 *     zero keeps them.
 */
public record Form(Domain domain, List<Field> arguments, List<Integral> integrals) {
    public int rank() {
        return arguments.size();
    }
}

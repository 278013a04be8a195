package dev.formwork.solvers.internal.pde;

import dev.formwork.compiler.internal.ir.Location;
import dev.formwork.compiler.internal.ufl.SourceError;
import org.jspecify.annotations.Nullable;

/** A solve that failed for these data, and might succeed after a shorter step. */
public final class SolveFailure extends SourceError {
    private static final long serialVersionUID = 1L;

    public SolveFailure(Location location, String message, @Nullable Throwable cause) {
        super(location, message);
        initCause(cause);
    }

    SolveFailure(SolveFailure failure, String note) {
        super(failure, note);
        initCause(failure.getCause());
    }
}

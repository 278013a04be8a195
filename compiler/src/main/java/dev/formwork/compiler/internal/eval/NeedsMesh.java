package dev.formwork.compiler.internal.eval;

import dev.formwork.compiler.internal.ir.Location;
import dev.formwork.runtime.FormworkException;

/** A file uses {@code mesh}, and was evaluated without one. */
public final class NeedsMesh extends FormworkException {
    private static final long serialVersionUID = 1L;

    NeedsMesh(Location location) {
        super(location.error("'mesh' is not known here: give a mesh, or name a cell such as triangle (--cell)")
                .getMessage());
    }
}

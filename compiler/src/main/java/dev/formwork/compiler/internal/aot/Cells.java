package dev.formwork.compiler.internal.aot;

import dev.formwork.runtime.CellType;
import dev.formwork.runtime.Domain;
import dev.formwork.runtime.FormworkException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a kind of mesh as {@link Domain#toString} writes it. */
public final class Cells {
    private static final Pattern FORMAT = Pattern.compile(
            "(interval|triangle|tetrahedron|quadrilateral|hexahedron)(?:\\s+in\\s+(\\d)d)?(?:\\s+of\\s+degree\\s+(\\d{1,2}))?");

    private Cells() {}

    public static Domain parse(String text) {
        Matcher parts = FORMAT.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new FormworkException(
                    "'" + text + "' is not a cell: write interval, triangle, tetrahedron, quadrilateral or"
                            + " hexahedron, or for a manifold or curved cells something like 'triangle in 3D of degree 2'");
        }
        CellType cell = CellType.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
        return new Domain(
                cell,
                parts.group(2) == null ? cell.dimension() : Integer.parseInt(parts.group(2)),
                parts.group(3) == null ? 1 : Integer.parseInt(parts.group(3)));
    }
}

package dev.formwork.runtime;

import java.util.List;

/**
 * The kind of mesh that a form is compiled for.
 *
 * @param cell the shape of the cells
 * @param geometricDimension the number of coordinates of a point
 * @param geometryDegree the degree of the map from the reference cell: 1 for straight cells
 */
public record Domain(CellType cell, int geometricDimension, int geometryDegree) {
    /** Checks that the cell fits in the space. */
    public Domain {
        if (cell == CellType.VERTEX || geometricDimension < cell.dimension() || geometricDimension > 3) {
            throw new FormworkException("a mesh of " + cell + " cells cannot lie in " + geometricDimension + "D");
        }
        if (geometryDegree < 1) {
            throw new FormworkException("the degree of the geometry must be at least 1, not " + geometryDegree);
        }
    }

    /** Returns the domain of straight cells in a space of their own dimension. */
    public static Domain of(CellType cell) {
        return new Domain(cell, cell.dimension(), 1);
    }

    /** Returns whether the Jacobian is constant on each cell. */
    public boolean isAffine() {
        return cell.isSimplex() && geometryDegree == 1;
    }

    /** Returns whether this is a curve or a surface in a space of higher dimension. */
    public boolean isManifold() {
        return geometricDimension > cell.dimension();
    }

    /** Returns the element of the node coordinates, which is also that of a shape derivative's direction. */
    public Element coordinateElement() {
        Element.Family family = geometryDegree > 2 ? Element.Family.EQUISPACED_LAGRANGE : Element.Family.LAGRANGE;
        return new Element.Blocked(new Element.Basic(family, cell, geometryDegree), List.of(geometricDimension), false);
    }

    @Override
    public String toString() {
        return cell
                + (isManifold() ? " in " + geometricDimension + "D" : "")
                + (geometryDegree > 1 ? " of degree " + geometryDegree : "");
    }
}

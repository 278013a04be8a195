package dev.formwork.runtime.internal.element;

import dev.formwork.runtime.CellType;

/** DPC: the polynomials up to a total degree on a box, with products of Legendre polynomials as their basis. */
final class DiscontinuousTotalDegree extends CiarletElement {
    DiscontinuousTotalDegree(CellType cell, int degree) {
        super(cell, Mapping.IDENTITY, degree, inside(cell, OrthonormalBasis.size(cell.dimension(), degree)));
    }

    @Override
    PolynomialSpace space() {
        return PolynomialSpace.full(cell(), degree(), 1);
    }

    @Override
    void define(Functionals dofs) {
        dofs.addMoments(cell().dimension(), degree(), tangents -> identity(1));
    }
}

package dev.formwork.runtime.internal.element;

import org.jspecify.annotations.Nullable;

/** Another element's basis, with every degree of freedom owned by the cell. */
final class BrokenElement extends AbstractElement {
    private final ReferenceElement base;

    BrokenElement(ReferenceElement base) {
        super(base.cell(), base.mapping(), base.degree(), inside(base.cell(), base.dimension()));
        this.base = base;
    }

    @Override
    public boolean isTrace() {
        return base.isTrace();
    }

    @Override
    public int[] closureDofs(int dimension, int entity) {
        return base.closureDofs(dimension, entity);
    }

    @Override
    public double[][] tabulate(double[][] points, int component, int[] derivative) {
        return base.tabulate(points, component, derivative);
    }

    @Override
    public double[][] interpolationPoints() {
        return base.interpolationPoints();
    }

    @Override
    public double[][] interpolationWeights(int component) {
        return base.interpolationWeights(component);
    }

    @Override
    public @Nullable TensorProduct tensorProduct() {
        return base.tensorProduct();
    }
}

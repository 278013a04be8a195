package dev.formwork.runtime.internal.mesh;

import dev.formwork.runtime.Domain;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Measures how far cells are from collapsing or turning inside out. Thread-safe.
 *
 * <p>A cell's quality is {@code min det J / max (|J|^2 / d)^(d/2)} over sample points, with {@code J} the Jacobian of
 * the map from the regular simplex or the cube. It is 1 for those shapes at any size, tends to 0 as the cell flattens,
 * and is positive exactly if {@code det J} has everywhere the sign that it had at the reference coordinates. On a
 * manifold, where the determinant has no sign, the normal or tangent must stay within a right angle of what it was.
 */
public final class MeshQuality {
    private final Domain domain;
    private final int[] cellNodes;
    private final double[] referenceCoordinates;
    private final int cellCount;
    private final int width;
    private double @Nullable [] gradients;
    private float @Nullable [] senses;

    /**
     * The worst cell of a mesh.
     *
     * @param cell its number, which {@link MeshData#cellTag} turns into the file's
     * @param quality at most 1, and positive if no cell is inverted or flat
     */
    public record Worst(int cell, double quality) {}

    MeshQuality(Domain domain, int[] cellNodes, double[] referenceCoordinates) {
        this.domain = domain;
        this.cellNodes = cellNodes;
        this.referenceCoordinates = referenceCoordinates;
        cellCount = cellNodes.length / GeometryBasis.nodeCount(domain.cell(), domain.geometryDegree());
        width = domain.isManifold() ? 3 : 1;
    }

    /** Returns the worst cell at a mesh's current coordinates. */
    public static Worst worst(MeshData mesh) {
        return mesh.quality().worst(mesh.coordinates());
    }

    /** Returns the worst cell at trial coordinates. */
    public Worst worst(double[] coordinates) {
        JacobianSampler sampler = sampler();
        float[] reference = senses();
        int worst = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int cell = 0; cell < cellCount; cell++) {
            sampler.sample(coordinates, cell);
            double quality = sampler.quality(reference, cell * width, width);
            if (quality < least) {
                least = quality;
                worst = cell;
            }
        }
        return new Worst(worst, least);
    }

    /** Returns each cell's quality at the coordinates as they are when it is asked for. It serves one thread. */
    public IntToDoubleFunction ofCells(double[] coordinates) {
        JacobianSampler sampler = sampler();
        float[] reference = senses();
        return cell -> {
            sampler.sample(coordinates, cell);
            return sampler.quality(reference, cell * width, width);
        };
    }

    /** Returns the measure with other reference coordinates, which lets a manifold turn far in small steps. */
    public MeshQuality relativeTo(double[] coordinates) {
        return new MeshQuality(domain, cellNodes, coordinates.clone());
    }

    synchronized JacobianSampler sampler() {
        if (gradients == null) {
            gradients = JacobianSampler.gradients(domain);
        }
        return new JacobianSampler(domain, cellNodes, gradients);
    }

    private synchronized float[] senses() {
        if (senses == null) {
            JacobianSampler sampler = sampler();
            float[] computed = new float[MeshValidation.arrayLength((long) cellCount * width)];
            for (int cell = 0; cell < cellCount; cell++) {
                sampler.sample(referenceCoordinates, cell);
                sampler.storeSense(computed, cell * width, width);
            }
            senses = computed;
        }
        return senses;
    }
}

package com.example;

import dev.formwork.runtime.Mesh;
import java.util.Locale;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** Solves for u = x^2 + 2 y^2 with the class that the plugin makes of poisson.form. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        solve(Mesh.unitSquare(8));
        solve(Mesh.unitCube(3));
    }

    private static void solve(Mesh mesh) {
        Poisson poisson = new Poisson(mesh);
        poisson.kappa().set(3);
        poisson.f().set(-18);
        poisson.g().interpolate(x -> x[0] * x[0] + 2 * x[1] * x[1]);

        var cholesky = LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
        if (!cholesky.setA(poisson.a().assemble())) {
            throw new IllegalStateException("the matrix is not positive definite");
        }
        DMatrixRMaj u = new DMatrixRMaj(poisson.V().size(), 1);
        cholesky.solve(poisson.L().assemble(), u);
        poisson.solution().setValues(u.data);

        // The energy is 3 (4/3 + 16/3) = 20. Dilating the mesh by s, with the solution on it, scales that by s^(d - 2).
        double energy = poisson.energy().assemble();
        double rate = CommonOps_DDRM.dot(poisson.shapeGradient().assemble(), new DMatrixRMaj(mesh.coordinates()));
        System.out.printf(
                Locale.ROOT,
                "%s: energy %.9f, after a dilation by 1%% about %.9f%n",
                mesh.domain(),
                energy,
                energy + 0.01 * rate);
    }
}

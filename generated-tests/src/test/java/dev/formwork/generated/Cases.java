package dev.formwork.generated;

import com.google.gson.Gson;
import dev.formwork.compiler.FormFile;
import dev.formwork.compiler.Model;
import dev.formwork.runtime.BilinearForm;
import dev.formwork.runtime.BoundForm;
import dev.formwork.runtime.Functional;
import dev.formwork.runtime.LinearForm;
import dev.formwork.runtime.Mesh;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** The conformance cases, and the contraction of an assembled form to a number. */
final class Cases {
    record Case(
            String name,
            String group,
            String file,
            String form,
            String mesh,
            Map<String, String> set,
            String test,
            String trial,
            double expected,
            double tolerance) {
        Model model() {
            Model model = FormFile.read(resource(file)).bind(Cases.mesh(mesh));
            set.forEach(model::set);
            return model;
        }

        double value(Model model) {
            BoundForm bound = model.form(form);
            if (bound instanceof LinearForm linear) {
                return VectorVectorMult_DDRM.innerProd(
                        linear.assemble(), new DMatrixRMaj(model.interpolate(linear.testSpace(), test)));
            }
            if (bound instanceof BilinearForm bilinear) {
                DMatrixRMaj applied = CommonOps_DSCC.mult(
                        bilinear.assemble(), new DMatrixRMaj(model.interpolate(bilinear.trialSpace(), trial)), null);
                return VectorVectorMult_DDRM.innerProd(
                        applied, new DMatrixRMaj(model.interpolate(bilinear.testSpace(), test)));
            }
            return ((Functional) bound).assemble();
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private Cases() {}

    static List<Case> all() {
        try {
            return List.of(new Gson().fromJson(Files.readString(resource("cases.json")), Case[].class));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Mesh mesh(String name) {
        return Mesh.read(resource("meshes/" + name));
    }

    static Path resource(String name) {
        try {
            return Path.of(Cases.class.getResource("/conformance/" + name).toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}

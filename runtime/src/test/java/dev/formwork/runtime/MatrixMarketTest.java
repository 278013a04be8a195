package dev.formwork.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatrixMarketTest {
    @Test
    void entriesAreExactInAnyLocale(@TempDir Path folder) throws IOException {
        DMatrixSparseCSC sparse = new DMatrixSparseCSC(2, 1200);
        sparse.set(1, 0, 0.1 + 0.2);
        sparse.set(0, 1199, -1e-300);
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            MatrixMarket.write(sparse, folder.resolve("a.mtx"));
            MatrixMarket.write(new DMatrixRMaj(new double[][] {{1, 2}, {3, 4.5}}), folder.resolve("b.mtx"));
        } finally {
            Locale.setDefault(before);
        }
        assertEquals(
                "%%MatrixMarket matrix coordinate real general\n2 1200 2\n2 1 0.30000000000000004\n1 1200 -1.0E-300\n",
                Files.readString(folder.resolve("a.mtx")));
        assertEquals(
                "%%MatrixMarket matrix array real general\n2 2\n1.0\n3.0\n2.0\n4.5\n",
                Files.readString(folder.resolve("b.mtx")));
    }
}

package dev.formwork.runtime.internal.math;

import static dev.formwork.runtime.internal.math.SpecialFunctions.besselI;
import static dev.formwork.runtime.internal.math.SpecialFunctions.besselJ;
import static dev.formwork.runtime.internal.math.SpecialFunctions.besselK;
import static dev.formwork.runtime.internal.math.SpecialFunctions.besselY;
import static dev.formwork.runtime.internal.math.SpecialFunctions.erf;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpecialFunctionsTest {
    @Test
    void valuesMatchSciPy() throws IOException {
        List<String> lines;
        try (InputStream table = getClass().getResourceAsStream("scipy.txt")) {
            lines = new String(table.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .toList();
        }
        assertEquals(409, lines.size());
        for (String line : lines) {
            String[] words = line.split(" ", -1);
            double order = Double.parseDouble(words[1]);
            double x = Double.parseDouble(words[2]);
            double expected = Double.parseDouble(words[3]);
            double actual =
                    switch (words[0]) {
                        case "J" -> besselJ(order, x);
                        case "Y" -> besselY(order, x);
                        case "I" -> besselI(order, x);
                        case "K" -> besselK(order, x);
                        default -> erf(x);
                    };
            double amplitude = "JY".contains(words[0]) && x > Math.abs(order) ? Math.sqrt(2 / Math.PI / x) : 0;
            // SciPy's Bessel functions are themselves good to about 1e-13.
            double tolerance = words[0].equals("erf") ? 1e-15 : 2e-13;
            assertEquals(expected, actual, tolerance * Math.max(amplitude, Math.abs(expected)), line);
        }
    }

    @Test
    void wronskiansHold() {
        Random random = new Random(3);
        for (int i = 0; i < 20_000; i++) {
            double w = 1 + 30 * random.nextDouble() * random.nextDouble();
            double v = w - 1;
            double x = Math.pow(10, 5.5 * random.nextDouble() - 3);
            String where = v + ", " + x;
            assertEquals(
                    1, (besselJ(w, x) * besselY(v, x) - besselJ(v, x) * besselY(w, x)) * Math.PI * x / 2, 2e-14, where);
            assertEquals(1, (besselI(w, x) * besselK(v, x) + besselI(v, x) * besselK(w, x)) * x, 2e-14, where);
        }
        assertEquals(
                1, (besselI(1201, 800) * besselK(1200, 800) + besselI(1200, 800) * besselK(1201, 800)) * 800, 1e-13);
    }

    @Test
    void edgesOfTheDomain() {
        double infinity = Double.POSITIVE_INFINITY;
        assertArrayEquals(
                new double[] {1, 0, 0, 1, 0, -infinity, infinity, infinity},
                new double[] {
                    besselJ(0, 0),
                    besselJ(-2, 0),
                    besselJ(0.3, 0),
                    besselI(0, 0),
                    besselI(-1, 0),
                    besselY(0, 0),
                    besselK(1, 0),
                    besselJ(-0.5, 0)
                },
                0);
        assertArrayEquals(
                new double[] {0, 0, infinity, 0, 1, 0, -infinity, infinity},
                new double[] {
                    besselJ(1, infinity),
                    besselY(1, infinity),
                    besselI(1, infinity),
                    besselK(1, infinity),
                    erf(infinity),
                    besselJ(500, 1),
                    besselY(500, 1),
                    besselK(500, 1e-200)
                },
                0);
        assertEquals(-besselJ(3, 2.5), besselJ(3, -2.5));
        assertEquals(besselI(-2, 2.5), besselI(2, -2.5));
        assertEquals(5e-301, besselJ(1, 1e-300), 1e-315);
        for (double value : new double[] {
            besselJ(0.5, -1),
            besselI(0.5, -1),
            besselY(0, -1),
            besselK(0, -1),
            besselJ(Double.NaN, 1),
            besselK(0, Double.NaN),
            erf(Double.NaN)
        }) {
            assertEquals(Double.NaN, value);
        }
    }
}

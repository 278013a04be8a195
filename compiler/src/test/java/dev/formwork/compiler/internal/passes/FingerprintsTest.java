package dev.formwork.compiler.internal.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FingerprintsTest {
    private final Fingerprints fingerprints = new Fingerprints();

    private long of(String expression) {
        return fingerprints.of(Passes.form("(" + expression + ") * dx", Passes.TRIANGLE)
                .integrals()
                .get(0)
                .integrand());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (f + g)**3                         | f**3 + 3*f*g*(f + g) + g**3
            1 / f + 1 / g                      | (f + g) / (f * g)
            0.375 * f                          | 3 * f / 8
            sin(f * (g + 1))                   | sin(f * g + f)
            abs(f)                             | f * sign(f)
            c * conditional(f < g, f, 1)       | conditional(f < g, c * f, c)
            """)
    void agreeOnTwoSpellingsOfOneFunction(String a, String b) {
        assertEquals(of(a), of(b));
        assertEquals(Fingerprints.negate(of(a)), of("-(" + b + ")"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            f                                  | g
            f / g                              | g / f
            sqrt(f * f)                        | f
            abs(f)                             | f
            atan2(f, g)                        | atan2(g, f)
            conditional(f < g, 1, 2)           | conditional(f <= g, 1, 2)
            0.1 * f                            | 0.10000000000000002 * f
            2.0**61 * f                        | f
            2.0**61 * f                        | 31 * f
            5e-324 * f                         | 1e-323 * f
            """)
    void tellDifferentFunctionsApart(String a, String b) {
        assertNotEquals(of(a), of(b));
        assertNotEquals(0, of(a));
    }
}

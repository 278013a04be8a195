package dev.formwork.runtime.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogarithmTest {
    @Test
    void isWithinTwoUlpsEverywhereAndNearOne() {
        SplittableRandom random = new SplittableRandom(1);
        for (int sample = 0; sample < 300_000; sample++) {
            double x =
                    switch (sample % 3) {
                        case 0 ->
                            Double.longBitsToDouble(random.nextLong(1, Double.doubleToRawLongBits(Double.MAX_VALUE)));
                        case 1 -> random.nextDouble(0.3, 3);
                        default -> 1 + Math.scalb(random.nextDouble(-1, 1), -random.nextInt(1, 50));
                    };
            double expected = StrictMath.log(x);
            assertEquals(expected, Logarithm.of(x), 2 * Math.ulp(expected), () -> "at " + x);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0, -0.0, -1, Double.NaN, Double.POSITIVE_INFINITY, Double.MIN_VALUE})
    void keepsTheSpecialValues(double x) {
        assertEquals(Math.log(x), Logarithm.of(x));
    }
}

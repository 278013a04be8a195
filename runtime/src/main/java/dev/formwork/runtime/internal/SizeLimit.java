package dev.formwork.runtime.internal;

import dev.formwork.runtime.FormworkException;
import java.util.Locale;

/** The limits on compiling and planning a form. They all grow by the factor in one system property. */
public final class SizeLimit {
    private static final String PROPERTY = "formwork.limits";

    /** A form is past one of the limits. */
    public static final class Exceeded extends FormworkException {
        private static final long serialVersionUID = 1L;

        public Exceeded(String what, long limit, String unit, String advice) {
            super(String.format(
                    Locale.ROOT,
                    "the form is too large: %s more than %,d %s, which is the limit. %s. The JVM option -D%s=10 makes the limit 10 times its default",
                    what,
                    scaled(limit),
                    unit,
                    advice,
                    PROPERTY));
        }
    }

    private SizeLimit() {}

    public static long scaled(long limit) {
        String factor = System.getProperty(PROPERTY);
        if (factor != null && !factor.matches("[0-9]{1,6}(\\.[0-9]+)?")) {
            throw new FormworkException(
                    PROPERTY + " must be a factor below a million, such as 10, not '" + factor + "'");
        }
        return factor == null ? limit : (long) (limit * Double.parseDouble(factor));
    }
}

package dev.formwork.generated;

import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Spares a test class the warm-up of vector kernels that it would run once. They give the same bits. */
final class ScalarKernels implements BeforeAllCallback, AfterAllCallback {
    private static final String PROPERTY = "formwork.kernels";

    private String before = "auto";

    @Override
    public void beforeAll(ExtensionContext context) {
        before = System.getProperty(PROPERTY, before);
        System.setProperty(PROPERTY, "scalar");
    }

    @Override
    public void afterAll(ExtensionContext context) {
        System.setProperty(PROPERTY, before);
    }
}

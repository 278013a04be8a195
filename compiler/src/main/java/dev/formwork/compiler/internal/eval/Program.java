package dev.formwork.compiler.internal.eval;

import dev.formwork.compiler.internal.ir.Field;
import dev.formwork.compiler.internal.ir.Form;
import dev.formwork.compiler.internal.ir.Location;
import dev.formwork.compiler.internal.ufl.Tensor;
import dev.formwork.runtime.Domain;
import dev.formwork.runtime.Element;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@SuppressWarnings("DoNotCallSuggester")
public final class Program {
    private static RuntimeException pending() {
        return new UnsupportedOperationException();
    }

    public static Program evaluate(Source source, @Nullable Domain mesh) {
        throw pending();
    }

    public Domain domain() {
        throw pending();
    }

    public boolean usesMesh() {
        throw pending();
    }

    public List<String> formNames() {
        throw pending();
    }

    public Form form(String name) {
        throw pending();
    }

    public Location location(String name) {
        throw pending();
    }

    public String sourceText(String name) {
        throw pending();
    }

    public Map<String, Field> coefficients() {
        throw pending();
    }

    public Map<String, ConstantDeclaration> constants() {
        throw pending();
    }

    public String nameOf(Field field) {
        throw pending();
    }

    public String nameOfConstant(int number) {
        throw pending();
    }

    public ConstantDeclaration constant(int number) {
        throw pending();
    }

    public Map<String, Element> spaces() {
        throw pending();
    }

    public Field newCoefficient(Element element) {
        throw pending();
    }

    public ConstantDeclaration newConstant(List<Integer> shape) {
        throw pending();
    }

    public Tensor expression(String label, String text) {
        throw pending();
    }

    public Map<String, Problem> problems() {
        throw pending();
    }

    public Map<String, ShapeProblem> shapeProblems() {
        throw pending();
    }
}

package dev.formwork.grammar.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxTest {
    private static final Syntax SYNTAX = new Syntax(1000, 20);

    private static String brackets(Node node) {
        if (node instanceof Node.Chain chain) {
            return "(" + brackets(chain.first())
                    + chain.links().stream()
                            .map(link -> " " + link.operator() + " " + brackets(link.operand()))
                            .collect(Collectors.joining())
                    + ")";
        }
        return node instanceof Node.Unary unary
                ? "(" + unary.operator() + " " + brackets(unary.operand()) + ")"
                : ((Node.Name) node).name();
    }

    @ParameterizedTest
    @CsvSource({
        "a - b * c + d, (a - (b * c) + d)",
        "-a ** -b ** c * d, ((- (a ** (- (b ** c)))) * d)",
        "not a < b <= c and d or e, (((not (a < b <= c)) and d) or e)",
        "a not in b is not c, (a not in b is not c)",
        "a ^ b + c @ d, (a ^ (b + (c @ d)))"
    })
    void groupsByPythonsPrecedence(String text, String grouped) {
        assertEquals(grouped, brackets(SYNTAX.expression(text)));
    }

    @Test
    void countsColumnsInCodePoints() {
        Statement.Assign assign =
                (Statement.Assign) SYNTAX.file("\n# comment\n𝑥 = (\n  b)").get(0);
        assertEquals(new Node.Name("x", new Position(3, 1)), assign.targets().get(0));
        assertEquals(new Position(4, 3), assign.value().at());
        assertEquals(
                new Position(1, 5),
                assertThrows(SyntaxException.class, () -> SYNTAX.file("𝑥 = $")).position());
    }

    @Test
    void refusesAMixOfTabsAndSpaces() {
        assertEquals(
                new Position(3, 9),
                assertThrows(SyntaxException.class, () -> SYNTAX.file("if a:\n\tb\n        c"))
                        .position());
    }
}

package dev.formwork.grammar.internal;

import org.antlr.v4.runtime.Token;

/** A place in the text. Lines and columns count from 1, and columns count code points. */
public record Position(int line, int column) {
    static Position of(Token token) {
        return new Position(token.getLine(), token.getCharPositionInLine() + 1);
    }
}

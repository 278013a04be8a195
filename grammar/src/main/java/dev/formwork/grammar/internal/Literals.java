package dev.formwork.grammar.internal;

import java.math.BigInteger;
import java.text.Normalizer;
import java.util.Locale;
import org.antlr.v4.runtime.Token;

/** Reads names, numbers and strings by Python's rules. */
final class Literals {
    private static final int MAX_DIGITS = 400;

    private Literals() {}

    /** Names are compared in NFKC, so that the micro sign is the letter mu. */
    static String name(Token token) {
        String text = token.getText();
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return Normalizer.normalize(text, Normalizer.Form.NFKC);
            }
        }
        return text;
    }

    static Object number(Token token) {
        String text =
                token.getText().replace("_", "").replace((char) 0x2212, '-').toLowerCase(Locale.ROOT);
        if (text.length() > MAX_DIGITS) {
            throw new SyntaxException(
                    Position.of(token), "this number has more than " + MAX_DIGITS + " digits, which is the limit");
        }
        int radix = text.startsWith("0x") ? 16 : text.startsWith("0o") ? 8 : text.startsWith("0b") ? 2 : 10;
        if (radix != 10) {
            try {
                return new BigInteger(text.substring(2), radix);
            } catch (NumberFormatException e) {
                throw new SyntaxException(Position.of(token), "this is not a number in base " + radix);
            }
        }
        if (text.endsWith("j")) {
            return Node.Special.IMAGINARY;
        }
        if (text.contains(".") || text.contains("e")) {
            double value = Double.parseDouble(text);
            if (Double.isInfinite(value)) {
                throw new SyntaxException(Position.of(token), "this number is too large");
            }
            return value;
        }
        BigInteger value = new BigInteger(text);
        if (text.startsWith("0") && value.signum() != 0) {
            throw new SyntaxException(
                    Position.of(token), "a whole number cannot start with 0; a decimal point is written '.'");
        }
        return value;
    }

    static boolean isFormat(Token token) {
        return Character.toLowerCase(token.getText().charAt(0)) == 'f';
    }

    static String string(Token token) {
        String text = token.getText();
        int prefix = Character.isLetter(text.charAt(0)) ? 1 : 0;
        int quotes = text.startsWith("\"\"\"", prefix) || text.startsWith("'''", prefix) ? 3 : 1;
        String body = text.substring(prefix + quotes, text.length() - quotes);
        return Character.toLowerCase(text.charAt(0)) == 'r' ? body : unescape(body);
    }

    /** What is not an escape stays as it is, since docstrings hold LaTeX. */
    private static String unescape(String body) {
        StringBuilder out = new StringBuilder();
        int i = 0;
        while (i < body.length()) {
            char c = body.charAt(i++);
            if (c != '\\') {
                out.append(c);
                continue;
            }
            char escape = body.charAt(i++);
            int simple = "\\'\"ntrbf".indexOf(escape);
            int digits = escape == 'x' ? 2 : escape == 'u' ? 4 : escape == 'U' ? 8 : 0;
            int code = codePoint(body, i, digits);
            if (simple >= 0) {
                out.append("\\'\"\n\t\r\b\f".charAt(simple));
            } else if (code >= 0) {
                out.appendCodePoint(code);
                i += digits;
            } else if (escape != '\n') {
                out.append(c).append(escape);
            }
        }
        return out.toString();
    }

    private static int codePoint(String text, int start, int digits) {
        if (digits == 0 || start + digits > text.length()) {
            return -1;
        }
        int code = 0;
        for (int i = start; i < start + digits; i++) {
            int digit = Character.digit(text.charAt(i), 16);
            if (digit < 0) {
                return -1;
            }
            code = 16 * code + digit;
        }
        return Character.isValidCodePoint(code) ? code : -1;
    }
}

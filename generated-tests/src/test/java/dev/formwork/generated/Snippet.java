package dev.formwork.generated;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A fenced block of Java or of the form language in a Markdown page.
 *
 * @param directive the HTML comment before the block, if any
 * @param text the block, after those that it continues
 */
record Snippet(Path page, int line, boolean isJava, String directive, String text) {
    private static final Pattern BLOCK = Pattern.compile(
            "^(?: *<!-- *([^\\n]*?) *-->\\s*\\n)?( *)```(java|python|py|form|ufl) *\\n(.*?)^ *```",
            Pattern.DOTALL | Pattern.MULTILINE);
    private static final Pattern DIRECTIVE = Pattern.compile("|continues|compile only|build time|fails: .+");
    private static final Pattern FILE_NAME = Pattern.compile("# *([\\w/.-]+\\.form)\\b");

    static List<Snippet> in(Path page) throws IOException {
        String markdown = Files.readString(page).replace("\r\n", "\n");
        List<Snippet> snippets = new ArrayList<>();
        Map<Boolean, String> previous = new HashMap<>();
        for (Matcher block = BLOCK.matcher(markdown); block.find(); ) {
            int line = (int) markdown.substring(0, block.start(4)).lines().count();
            String directive = Objects.requireNonNullElse(block.group(1), "");
            assertTrue(DIRECTIVE.matcher(directive).matches(), page + ":" + line + ": unknown directive " + directive);
            boolean isJava = block.group(3).equals("java");
            String text = (directive.equals("continues") ? previous.getOrDefault(isJava, "") : "")
                    + block.group(4).replaceAll("(?m)^" + block.group(2), "");
            previous.put(isJava, text);
            snippets.add(new Snippet(page, line, isJava, directive, text));
        }
        return snippets;
    }

    /** Returns the name that a form file gives itself in a comment on its first line. */
    Optional<String> fileName() {
        Matcher name = FILE_NAME.matcher(text);
        return name.lookingAt() ? Optional.of(name.group(1)) : Optional.empty();
    }

    /** Returns a part of the message that the snippet must fail with. */
    Optional<String> failure() {
        return directive.startsWith("fails: ")
                ? Optional.of(directive.substring("fails: ".length()))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return page.getFileName() + ":" + line;
    }
}

/** Turns the text of a form file into a syntax tree with positions. */
@NullMarked
package dev.formwork.grammar.internal;

import org.jspecify.annotations.NullMarked;

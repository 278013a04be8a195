/** The {@code formwork} command. Its flags and output are the interface; its classes are not. */
@NullMarked
package dev.formwork.cli;

import org.jspecify.annotations.NullMarked;

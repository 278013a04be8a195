/** The goals of the Maven plugin, which compile form files to Java sources. */
@NullMarked
package dev.formwork.mavenplugin;

import org.jspecify.annotations.NullMarked;

/** Compiles the classes of a test's application. */
@NullMarked
package dev.graft.it.sources;

import org.jspecify.annotations.NullMarked;

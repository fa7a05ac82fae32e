/** Explains why an application cannot start, and why a class is or is not a bean. */
@NullMarked
package dev.graft.internal.diagnostics;

import org.jspecify.annotations.NullMarked;

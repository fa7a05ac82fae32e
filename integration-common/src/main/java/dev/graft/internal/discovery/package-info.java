/** Finds an application's bean archives and their classes, from bytecode and without loading any. */
@NullMarked
package dev.graft.internal.discovery;

import org.jspecify.annotations.NullMarked;

/** Starts and stops an application's container, and wires the other packages together. None of them knows this one. */
@NullMarked
package dev.graft.internal.boot;

import org.jspecify.annotations.NullMarked;

/** The standard way to start a container from a program. */
@NullMarked
package dev.graft.internal.se;

import org.jspecify.annotations.NullMarked;

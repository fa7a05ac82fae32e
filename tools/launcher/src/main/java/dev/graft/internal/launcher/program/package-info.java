/** The program that the build tool writes: its folder, its start and its stop. */
@NullMarked
package dev.graft.internal.launcher.program;

import org.jspecify.annotations.NullMarked;

/** A project as its build describes it, and compiling what has changed in it. */
@NullMarked
package dev.graft.internal.tool.project;

import org.jspecify.annotations.NullMarked;

/** A step of the build, which is no part of the jar. */
@NullMarked
package dev.graft.build;

import org.jspecify.annotations.NullMarked;

/** The part of the stand-in application that stores a row. */
@NullMarked
package dev.graft.internal.launcher.training.parts.jpa;

import org.jspecify.annotations.NullMarked;

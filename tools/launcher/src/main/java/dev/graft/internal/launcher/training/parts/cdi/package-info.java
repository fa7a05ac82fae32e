/** The part of the stand-in application that uses CDI alone. */
@NullMarked
package dev.graft.internal.launcher.training.parts.cdi;

import org.jspecify.annotations.NullMarked;

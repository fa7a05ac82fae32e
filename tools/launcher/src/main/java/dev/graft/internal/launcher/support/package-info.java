/** Files, logs and errors, as all parts of the launcher and of the build tool need them. */
@NullMarked
package dev.graft.internal.launcher.support;

import org.jspecify.annotations.NullMarked;

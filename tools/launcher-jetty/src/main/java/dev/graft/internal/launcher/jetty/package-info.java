/** The launcher's embedded Jetty. */
@NullMarked
package dev.graft.internal.launcher.jetty;

import org.jspecify.annotations.NullMarked;

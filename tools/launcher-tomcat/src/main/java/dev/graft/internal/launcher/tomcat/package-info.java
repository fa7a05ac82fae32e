/** The launcher's embedded Tomcat. */
@NullMarked
package dev.graft.internal.launcher.tomcat;

import org.jspecify.annotations.NullMarked;

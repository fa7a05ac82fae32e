/** The run that shows the JVM which classes to put in its archive. */
@NullMarked
package dev.graft.internal.launcher.training;

import org.jspecify.annotations.NullMarked;

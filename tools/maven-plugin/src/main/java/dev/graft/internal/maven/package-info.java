/** The goals of the Maven plugin. Each finds the tool's jars, and runs it in a JVM of its own. */
@NullMarked
package dev.graft.internal.maven;

import org.jspecify.annotations.NullMarked;

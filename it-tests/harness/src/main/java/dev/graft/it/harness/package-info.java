/** Runs real servers as processes on loopback, and talks to them. */
@NullMarked
package dev.graft.it.harness;

import org.jspecify.annotations.NullMarked;

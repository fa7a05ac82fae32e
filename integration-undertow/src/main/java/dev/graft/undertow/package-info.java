/** Graft's API for Undertow. */
@NullMarked
package dev.graft.undertow;

import org.jspecify.annotations.NullMarked;

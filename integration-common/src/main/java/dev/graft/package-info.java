/** Graft's API. Everything under {@code dev.graft.internal} may change in any release. */
@NullMarked
package dev.graft;

import org.jspecify.annotations.NullMarked;

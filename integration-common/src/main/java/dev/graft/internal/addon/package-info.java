/** The container's side of {@code dev.graft.spi}, and what Graft's own add-ons may use beyond it. */
@NullMarked
package dev.graft.internal.addon;

import org.jspecify.annotations.NullMarked;

/** Quicker ways to what Weld would do by itself. {@link Shortcuts} switches them all off. */
@NullMarked
package dev.graft.internal.weld.shortcut;

import org.jspecify.annotations.NullMarked;

/** Gives Weld's objects names that are the same in the next build, for stored sessions. */
@NullMarked
package dev.graft.internal.weld.storage;

import org.jspecify.annotations.NullMarked;

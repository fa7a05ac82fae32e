/** Reads descriptors as people save them, and fetches nothing. */
@NullMarked
package dev.graft.internal.xml;

import org.jspecify.annotations.NullMarked;

/** The classes whose names are in stored sessions. They must stay in this package, under these names. */
@NullMarked
package dev.graft.internal.context;

import org.jspecify.annotations.NullMarked;

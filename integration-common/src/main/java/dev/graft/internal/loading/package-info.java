/** Loading of classes that may be missing. */
@NullMarked
package dev.graft.internal.loading;

import org.jspecify.annotations.NullMarked;

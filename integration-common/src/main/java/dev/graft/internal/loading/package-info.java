/** Finding classes that may be missing, and letting go of a class loader. */
@NullMarked
package dev.graft.internal.loading;

import org.jspecify.annotations.NullMarked;

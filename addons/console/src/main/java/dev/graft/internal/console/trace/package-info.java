/** Records the bean calls and events of recent requests. */
@NullMarked
package dev.graft.internal.console.trace;

import org.jspecify.annotations.NullMarked;

/** Who a thread works for: a principal and its roles. */
@NullMarked
package dev.graft.internal.caller;

import org.jspecify.annotations.NullMarked;

/**
 * The request, session and conversation contexts. Their state belongs to the request, and threads enter and leave it.
 * Start at {@link dev.graft.internal.context.ContextState}.
 */
@NullMarked
package dev.graft.internal.context;

import org.jspecify.annotations.NullMarked;

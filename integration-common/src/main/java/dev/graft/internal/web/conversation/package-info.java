/** Finds the conversation that an HTTP request names. */
@NullMarked
package dev.graft.internal.web.conversation;

import org.jspecify.annotations.NullMarked;

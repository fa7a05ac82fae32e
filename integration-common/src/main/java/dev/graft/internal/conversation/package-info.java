/** Conversations and their context, whoever keeps them. */
@NullMarked
package dev.graft.internal.conversation;

import org.jspecify.annotations.NullMarked;

package dev.graft.internal.conversation;

import org.jspecify.annotations.Nullable;

/** A request that can keep conversations for later requests, in its session. */
public interface ConversationKeeper {
    /** The long-running conversations. Null if there is no session and {@code create} is false. */
    @Nullable
    ConversationTable conversations(boolean create);

    /** Makes a conversation long-running, under the given id or a new one. */
    void keep(ConversationState conversation, @Nullable String id);

    /** Makes a long-running conversation transient. */
    void drop(ConversationState conversation);
}

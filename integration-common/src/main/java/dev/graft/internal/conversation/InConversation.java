package dev.graft.internal.conversation;

/** A state that has the conversation scope itself. */
public interface InConversation {
    ConversationState conversation();
}

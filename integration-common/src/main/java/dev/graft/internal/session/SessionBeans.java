package dev.graft.internal.session;

import dev.graft.internal.conversation.ConversationTable;
import dev.graft.internal.state.BeanStore;

/**
 * What one session holds.
 *
 * @param beans the instances of the session scope
 * @param conversations its long-running conversations
 */
public record SessionBeans(BeanStore beans, ConversationTable conversations) {
    public SessionBeans() {
        this(new BeanStore(), new ConversationTable());
    }

    public boolean isEmpty() {
        return beans.isEmpty() && conversations.isEmpty();
    }
}

package dev.graft.internal.web.session;

import dev.graft.internal.conversation.ConversationState;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jboss.weld.context.api.ContextualInstance;

/**
 * The instances in the session of the current request.
 *
 * @param beans those of the session scope
 * @param conversations those of each long-running conversation, by its id
 */
public record SessionContents(
        List<ContextualInstance<?>> beans, Map<String, List<ContextualInstance<?>>> conversations) {
    /** Creates no session, and does not count as a use of its beans. */
    public static SessionContents of(SessionRequest request) {
        HttpSessionState session = request.sessions().session(false);
        if (session == null) {
            return new SessionContents(List.of(), Map.of());
        }
        Map<String, List<ContextualInstance<?>>> conversations = new TreeMap<>();
        for (ConversationState conversation : session.conversations().all()) {
            String id = conversation.getId();
            if (id != null) {
                conversations.put(id, List.copyOf(conversation.beans().instances()));
            }
        }
        return new SessionContents(List.copyOf(session.beans().instances()), conversations);
    }
}

package dev.graft.internal.conversation;

import dev.graft.internal.text.Text;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The long-running conversations of one session. Whoever takes one out of here has to destroy it. */
public final class ConversationTable {
    // In the order of their last use, which the clock is too coarse to tell.
    private final Map<String, ConversationState> byId = new LinkedHashMap<>();
    private volatile boolean empty = true;
    private long lastId;

    public boolean isEmpty() {
        return empty;
    }

    public synchronized @Nullable ConversationState find(String id) {
        return byId.get(id);
    }

    public synchronized List<ConversationState> all() {
        return List.copyOf(byId.values());
    }

    public synchronized long lastId() {
        return lastId;
    }

    public synchronized void continueAfter(long id) {
        lastId = id;
    }

    synchronized String nextId() {
        String id;
        do {
            id = Long.toString(++lastId);
        } while (byId.containsKey(id));
        return id;
    }

    /** Makes a conversation long-running, under the given id or a new one. */
    public synchronized void add(ConversationState conversation, @Nullable String wantedId) {
        String id = wantedId != null ? wantedId : nextId();
        if (byId.putIfAbsent(id, conversation) != null) {
            throw new IllegalArgumentException("This session already has a conversation with the id " + Text.quoted(id)
                    + ". Choose another, or let begin() choose.");
        }
        conversation.setId(id);
        empty = false;
    }

    public synchronized boolean remove(ConversationState conversation) {
        boolean removed = byId.values().remove(conversation);
        empty = byId.isEmpty();
        return removed;
    }

    public synchronized boolean contains(ConversationState conversation) {
        return byId.get(conversation.getId()) == conversation;
    }

    public synchronized void touch(ConversationState conversation) {
        conversation.touch();
        String id = conversation.getId();
        if (id != null && byId.remove(id, conversation)) {
            byId.put(id, conversation);
        }
    }

    /** Takes out those that have timed out, then the longest idle down to {@code max}. Never one that is in use. */
    public synchronized List<ConversationState> removeAbandoned(int max) {
        long now = System.currentTimeMillis();
        List<ConversationState> removed = new ArrayList<>();
        removeIdle(removed, conversation -> conversation.hasTimedOut(now));
        removeIdle(removed, conversation -> byId.size() > max);
        empty = byId.isEmpty();
        return removed;
    }

    private void removeIdle(List<ConversationState> removed, Predicate<ConversationState> due) {
        for (Iterator<ConversationState> all = byId.values().iterator(); all.hasNext(); ) {
            ConversationState conversation = all.next();
            if (due.test(conversation) && conversation.tryLock()) {
                all.remove();
                removed.add(conversation);
                // A request that waits for it now finds it gone.
                conversation.unlock();
            }
        }
    }

    public synchronized List<ConversationState> removeAll() {
        List<ConversationState> removed = all();
        byId.clear();
        empty = true;
        return removed;
    }
}

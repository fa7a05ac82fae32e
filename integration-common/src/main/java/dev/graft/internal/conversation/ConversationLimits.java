package dev.graft.internal.conversation;

/**
 * The limits on long-running conversations.
 *
 * @param timeoutMillis how long one may be idle, unless the application sets its own time-out
 * @param lockTimeoutMillis how long a request waits for one that another request is using
 * @param maxPerSession how many a session holds
 */
public record ConversationLimits(long timeoutMillis, long lockTimeoutMillis, int maxPerSession) {}

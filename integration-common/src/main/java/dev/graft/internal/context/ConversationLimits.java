package dev.graft.internal.context;

/**
 * The limits on long-running conversations.
 *
 * @param timeoutMillis how long one may be idle, unless the application sets its own time-out
 * @param lockTimeoutMillis how long a request waits for one that another request is using
 * @param maxPerSession how many a session holds
 * @param eager whether a request looks its conversation up at once, and not at its first use
 */
public record ConversationLimits(long timeoutMillis, long lockTimeoutMillis, int maxPerSession, boolean eager) {}

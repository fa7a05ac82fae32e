package dev.graft.internal.ejb.timer.store;

/** When a timer expires next, in milliseconds. */
public record NextExpiry(long time, String id) {}

package dev.graft.internal.ejb.timer.store;

/** When a timer expires next, in milliseconds. */
public record Due(long time, String id) {}

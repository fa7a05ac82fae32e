package dev.graft.internal.weld;

import org.jboss.weld.executor.AbstractExecutorServices;

/** Threads for asynchronous observers, in place of Weld's own. */
public abstract class EventExecutor extends AbstractExecutorServices {}

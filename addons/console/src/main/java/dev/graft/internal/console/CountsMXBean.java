package dev.graft.internal.console;

/** The counts that JMX shows. */
public interface CountsMXBean {
    int getBeanCount();

    int getUnusedBeanCount();

    int getObserverCount();

    int getExtensionCount();

    long getArchiveCount();

    long getTracedRequestCount();
}

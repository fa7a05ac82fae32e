package dev.graft.internal.addon;

import java.time.InstantSource;
import org.jboss.weld.bootstrap.api.Service;

/** It is among Weld's services where a container serves tests, which need add-ons to keep to themselves. */
public interface TestMode extends Service {
    /** The test's own time, which passes only when the test says so. */
    InstantSource clock();

    /** Has work done on the test's thread, when its clock gets there. */
    void drive(Scheduled work);

    /** Whether the test has replaced a class, or has no need of it. Nothing of it should start by itself. */
    boolean leavesOut(Class<?> type);

    /** Whether each test is to find the databases empty. */
    boolean emptiesDatabases();

    @Override
    default void cleanup() {}

    /** Work that waits for a time. */
    interface Scheduled {
        /** In milliseconds, or {@link Long#MAX_VALUE} for never. */
        long nextTime();

        /** Does the first piece that is due. */
        void runNext();
    }
}

package dev.graft.internal.test;

import dev.graft.internal.container.StartFailure;
import jakarta.enterprise.inject.spi.DeploymentException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * The containers of one run of JUnit. A test takes one that is idle and has its set-up, or starts one, so tests that run
 * at once never share one. The second interface is for JUnit before 5.13.
 */
@SuppressWarnings("deprecation")
final class ContainerPool implements AutoCloseable, ExtensionContext.Store.CloseableResource {
    private static final int MOST_IDLE = 8;

    /** The last to be used first. */
    private final Deque<TestContainer> idle = new ArrayDeque<>();

    private final Map<Setup, StartFailure> failures = new ConcurrentHashMap<>();

    TestContainer take(Setup setup) {
        synchronized (idle) {
            for (Iterator<TestContainer> all = idle.iterator(); all.hasNext(); ) {
                TestContainer container = all.next();
                if (container.setup().equals(setup)) {
                    all.remove();
                    return container;
                }
            }
        }
        StartFailure failure = failures.get(setup);
        try {
            if (failure == null) {
                return new TestContainer(setup);
            }
        } catch (StartFailure e) {
            failures.put(setup, e);
            failure = e;
        }
        throw new DeploymentException(failure.report(), failure.getCause());
    }

    void giveBack(TestContainer container) {
        TestContainer oldest;
        synchronized (idle) {
            idle.push(container);
            oldest = idle.size() > MOST_IDLE ? idle.removeLast() : null;
        }
        if (oldest != null) {
            oldest.close();
        }
    }

    @Override
    public void close() {
        List<TestContainer> ending;
        synchronized (idle) {
            ending = List.copyOf(idle);
            idle.clear();
        }
        ending.forEach(TestContainer::close);
    }
}

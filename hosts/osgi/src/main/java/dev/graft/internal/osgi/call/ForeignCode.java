package dev.graft.internal.osgi.call;

import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.problem.Callbacks;
import java.util.Deque;
import org.osgi.framework.Bundle;
import org.osgi.framework.ServiceRegistration;

/** For calls into the framework that run code of other bundles. A thread that such code starts would keep ours. */
public final class ForeignCode {
    private ForeignCode() {}

    /** Gives the thread the framework's class loader, until the result is closed. */
    public static ApplicationThread begin() {
        return ApplicationThread.of(Bundle.class.getClassLoader());
    }

    /** Empties a stack of registrations. */
    public static void unregister(Deque<ServiceRegistration<?>> registered) {
        try (ApplicationThread thread = begin()) {
            while (!registered.isEmpty()) {
                Callbacks.runAndLog("Unregistering a service", registered.pop()::unregister);
            }
        }
    }
}

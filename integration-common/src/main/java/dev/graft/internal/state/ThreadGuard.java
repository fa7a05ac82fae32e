package dev.graft.internal.state;

import org.jboss.weld.bootstrap.api.Service;

/** Takes from a thread what the application has left on it, at the end of each dispatch, callback and task. */
public interface ThreadGuard extends Service {
    /** Notes what the thread has now. The result is run on the same thread when the work has ended. */
    Runnable beforeWork();

    /** Takes whatever the thread still has from work that nobody has watched, such as the application's start. */
    void beforeRequest();
}

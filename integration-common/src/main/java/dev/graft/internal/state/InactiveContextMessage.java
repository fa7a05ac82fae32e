package dev.graft.internal.state;

import jakarta.enterprise.context.ContextNotActiveException;

/** The wording of {@link ContextNotActiveException}: what was asked for, on which thread, and what would help. */
public final class InactiveContextMessage {
    private InactiveContextMessage() {}

    public static ContextNotActiveException scope(StateScope scope) {
        return of("The @" + scope.annotation().getSimpleName() + " context", scope);
    }

    public static ContextNotActiveException of(String subject, StateScope scope) {
        return new ContextNotActiveException(subject + " is not available on thread \""
                + Thread.currentThread().getName() + "\". " + remedy(scope));
    }

    private static String remedy(StateScope scope) {
        ContextState state = ContextState.current();
        ContextState request = state == null ? null : state.ownerOf(StateScope.REQUEST);
        String known = request == null ? null : request.remedyForInactive(scope);
        if (known != null) {
            return known;
        }
        String capture = "The thread is serving no request, or that request has ended. To carry a request's contexts to"
                + " another thread, wrap the task with dev.graft.CapturedContexts.capture(), and let it start before the"
                + " request ends.";
        return scope == StateScope.REQUEST
                ? capture + " To give background work a request context of its own, use @ActivateRequestContext or a"
                        + " RequestContextController."
                : capture;
    }
}

package dev.graft.internal.context;

import jakarta.enterprise.context.ContextNotActiveException;

/** The wording of {@link ContextNotActiveException}: what was asked for, on which thread, and what would help. */
final class Inactive {
    private Inactive() {}

    static ContextNotActiveException scope(WebScope scope) {
        return of("The @" + scope.annotation().getSimpleName() + " context", scope);
    }

    static ContextNotActiveException of(String subject, WebScope scope) {
        return new ContextNotActiveException(subject + " is not available on thread \""
                + Thread.currentThread().getName() + "\". " + remedy(scope));
    }

    private static String remedy(WebScope scope) {
        ContextState state = ContextState.current();
        if (scope == WebScope.CONVERSATION && state != null && state.httpRequest() != null) {
            return "The application maps the \"" + ConversationFilter.NAME
                    + "\", and this request has not passed it. Map it to this URL, ahead of the filters that need it.";
        }
        String capture = "The thread is serving no request, or that request has ended. To carry a request's contexts to"
                + " another thread, wrap the task with dev.graft.CapturedContexts.capture(), and let it start before the"
                + " request ends.";
        return scope == WebScope.REQUEST
                ? capture + " To give background work a request context of its own, use @ActivateRequestContext or a"
                        + " RequestContextController."
                : capture;
    }
}

package dev.graft.internal.ejb.call;

import dev.graft.internal.caller.Callers;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.CallbackRequest;
import dev.graft.spi.Caller;
import org.jspecify.annotations.Nullable;

/** Gives the thread what a bean expects: its class loader, a request context, its caller and its call. */
public record CallContextStep(
        ApplicationStates states, Callers callers, @Nullable Caller runAs, Step next) implements Step {
    @Override
    public @Nullable Object run(Call call) throws Exception {
        try (ApplicationThread thread = states.applicationThread();
                Callers.Entry identity = callers.call(runAs)) {
            call.caller = callers.current();
            try (CallbackRequest request = CallbackRequest.unlessActive(states)) {
                return call.during(next);
            }
        }
    }
}

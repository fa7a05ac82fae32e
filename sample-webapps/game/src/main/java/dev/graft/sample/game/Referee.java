package dev.graft.sample.game;

import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Ignores a move after the match is over, such as one from a second tab. */
@DuringMatch
@Interceptor
@Priority(Interceptor.Priority.APPLICATION)
class Referee implements Serializable {
    private static final long serialVersionUID = 1L;

    @Inject
    Score score;

    @AroundInvoke
    @Nullable
    Object watch(InvocationContext call) throws Exception {
        return score.isOver() ? null : call.proceed();
    }
}

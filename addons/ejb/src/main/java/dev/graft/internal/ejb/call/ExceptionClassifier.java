package dev.graft.internal.ejb.call;

import dev.graft.internal.ejb.model.ExceptionRules;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets an application exception pass, and turns any other into what the client is to get.
 *
 * @param where what is being called, for the log
 * @param verdicts what each exception means here
 * @param next the interceptors and the bean
 */
public record ExceptionClassifier(String where, Function<Throwable, ExceptionRules.Verdict> verdicts, Step next)
        implements Step {
    /** For a callback, which has no application exceptions. */
    public ExceptionClassifier(String where, Step next) {
        this(where, thrown -> ExceptionRules.Verdict.SYSTEM, next);
    }

    @Override
    public @Nullable Object run(Call call) throws Exception {
        try {
            return next.run(call);
        } catch (Exception | Error thrown) {
            ExceptionRules.Verdict verdict = verdicts.apply(thrown);
            if (verdict == ExceptionRules.Verdict.SYSTEM) {
                throw call.fail(where, thrown);
            }
            call.rollsBack = verdict == ExceptionRules.Verdict.ROLLS_BACK;
            throw thrown;
        }
    }
}

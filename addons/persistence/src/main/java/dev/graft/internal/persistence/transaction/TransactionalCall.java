package dev.graft.internal.persistence.transaction;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.diagnostics.Names;
import jakarta.interceptor.InvocationContext;
import jakarta.transaction.Transactional;
import jakarta.transaction.Transactional.TxType;
import jakarta.transaction.TransactionalException;
import java.util.Arrays;
import javax.naming.Context;
import org.jspecify.annotations.Nullable;

/** One call of a {@code @Transactional} method. */
record TransactionalCall(Transactions transactions, InvocationContext call, Transactional rules)
        implements DemarcatedCall {
    static @Nullable Object run(InvocationContext call) throws Exception {
        Transactions transactions = Transactions.running();
        Transactional rules = requireNonNull(call.getInterceptorBinding(Transactional.class));
        return Demarcation.run(transactions, rules.value(), new TransactionalCall(transactions, call, rules));
    }

    @Override
    public String name() {
        return Names.of(call.getMethod());
    }

    @Override
    public @Nullable Object proceed(Context context) throws Exception {
        ApplicationTransaction user = transactions.userTransaction();
        boolean before = user.forbid(rules.value() != TxType.NOT_SUPPORTED && rules.value() != TxType.NEVER);
        try {
            return call.proceed();
        } finally {
            user.forbid(before);
        }
    }

    @Override
    public boolean rollsBack(Throwable thrown) {
        return !isAnyOf(rules.dontRollbackOn(), thrown)
                && (isAnyOf(rules.rollbackOn(), thrown)
                        || thrown instanceof RuntimeException
                        || thrown instanceof Error);
    }

    private static boolean isAnyOf(Class<?>[] types, Throwable thrown) {
        return Arrays.stream(types).anyMatch(type -> type.isInstance(thrown));
    }

    @Override
    public RuntimeException failure(String message, Exception cause) {
        return new TransactionalException(message, cause);
    }
}

package dev.graft.internal.persistence.transaction;

import dev.graft.internal.application.Applications;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.persistence.names.ResourceReferences;
import jakarta.annotation.Priority;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.Transactional;
import jakarta.transaction.Transactional.TxType;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The interceptors of {@code @Transactional}: one for each type, since that is a binding member. They are part of the
 * session beans that they intercept, so their names and serial form are a promise.
 */
public abstract class TransactionalInterceptor implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int PRIORITY = Interceptor.Priority.PLATFORM_BEFORE + 200;

    public static List<Class<?>> all() {
        return List.of(
                Required.class, RequiresNew.class, Mandatory.class, Supports.class, NotSupported.class, Never.class);
    }

    /** It tells the container where several share these classes. An instance out of a stored session goes by the thread. */
    private transient @Nullable Object transactions;

    @Inject
    void findContainer(BeanManager manager) {
        transactions = Applications.of(manager)
                .get(ResourceReferences.class)
                .to(ResourceReferences.TRANSACTION_MANAGER, TransactionManager.class);
    }

    @AroundInvoke
    public @Nullable Object demarcate(InvocationContext call) throws Exception {
        try (ApplicationThread thread = transactions == null ? null : ResourceReferences.threadFor(transactions)) {
            return TransactionalCall.run(call);
        }
    }

    @Interceptor
    @Priority(PRIORITY)
    @Transactional(TxType.REQUIRED)
    public static class Required extends TransactionalInterceptor {
        private static final long serialVersionUID = 1L;
    }

    @Interceptor
    @Priority(PRIORITY)
    @Transactional(TxType.REQUIRES_NEW)
    public static class RequiresNew extends TransactionalInterceptor {
        private static final long serialVersionUID = 1L;
    }

    @Interceptor
    @Priority(PRIORITY)
    @Transactional(TxType.MANDATORY)
    public static class Mandatory extends TransactionalInterceptor {
        private static final long serialVersionUID = 1L;
    }

    @Interceptor
    @Priority(PRIORITY)
    @Transactional(TxType.SUPPORTS)
    public static class Supports extends TransactionalInterceptor {
        private static final long serialVersionUID = 1L;
    }

    @Interceptor
    @Priority(PRIORITY)
    @Transactional(TxType.NOT_SUPPORTED)
    public static class NotSupported extends TransactionalInterceptor {
        private static final long serialVersionUID = 1L;
    }

    @Interceptor
    @Priority(PRIORITY)
    @Transactional(TxType.NEVER)
    public static class Never extends TransactionalInterceptor {
        private static final long serialVersionUID = 1L;
    }
}

package dev.graft.internal.persistence.transaction;

import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import jakarta.transaction.Transactional;
import jakarta.transaction.Transactional.TxType;
import java.io.Serializable;
import java.util.List;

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

    @AroundInvoke
    public Object demarcate(InvocationContext call) throws Exception {
        return new Demarcation(call).proceed();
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

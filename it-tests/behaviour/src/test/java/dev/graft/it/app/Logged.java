package dev.graft.it.app;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import java.io.Serializable;
import java.lang.annotation.Retention;

/** Notes the calls and the lifecycle of whatever carries it. */
@InterceptorBinding
@Retention(RUNTIME)
public @interface Logged {
    @Logged
    @Interceptor
    @Priority(Interceptor.Priority.APPLICATION)
    class Logging implements Serializable {
        private static final long serialVersionUID = 1L;

        @AroundInvoke
        Object call(InvocationContext call) throws Exception {
            Journal.note("intercepted " + name(call) + "." + call.getMethod().getName());
            return call.proceed();
        }

        @PostConstruct
        void created(InvocationContext call) throws Exception {
            Journal.note("intercepted the creation of " + name(call));
            call.proceed();
        }

        private static String name(InvocationContext call) {
            return call.getTarget().getClass().getSuperclass().getSimpleName();
        }
    }
}

package dev.graft.it.benchmark.annotated;

import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static java.util.Objects.requireNonNullElseGet;

import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.annotation.Retention;

/** Ten calls to an application bean, through interceptors that only proceed. */
@WebServlet({"/one", "/three"})
public class Intercepted extends Timed {
    private Service service = new Service();

    @Override
    public void init() {
        Service proxy = proxy(Service.class);
        service = requireNonNullElseGet(proxy, Service::new);
        if (proxy != null && proxy.checked() != 1) {
            throw new IllegalStateException("The container runs no interceptors");
        }
    }

    @Override
    boolean work(HttpServletRequest request) {
        boolean one = request.getServletPath().equals("/one");
        int value = 0;
        for (int i = 0; i < 10; i++) {
            value = one ? service.throughOne(value) : service.throughThree(value);
        }
        return value == 10;
    }

    @ApplicationScoped
    public static class Service {
        @First
        public int throughOne(int value) {
            return value + 1;
        }

        @First
        @More
        public int throughThree(int value) {
            return value + 1;
        }

        @Check
        public int checked() {
            return 0;
        }
    }

    @InterceptorBinding
    @Retention(RUNTIME)
    public @interface First {}

    @InterceptorBinding
    @Retention(RUNTIME)
    public @interface More {}

    @InterceptorBinding
    @Retention(RUNTIME)
    public @interface Check {}

    @First
    @Interceptor
    @Priority(1)
    public static class Outer {
        @AroundInvoke
        public Object around(InvocationContext call) throws Exception {
            return call.proceed();
        }
    }

    @More
    @Interceptor
    @Priority(2)
    public static class Middle {
        @AroundInvoke
        public Object around(InvocationContext call) throws Exception {
            return call.proceed();
        }
    }

    @More
    @Interceptor
    @Priority(3)
    public static class Inner {
        @AroundInvoke
        public Object around(InvocationContext call) throws Exception {
            return call.proceed();
        }
    }

    @Check
    @Interceptor
    @Priority(4)
    public static class Checker {
        @AroundInvoke
        public Object around(InvocationContext call) throws Exception {
            return (Integer) call.proceed() + 1;
        }
    }
}

package dev.graft.it.ejb.spec;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Priority;
import jakarta.annotation.Resource;
import jakarta.decorator.Delegate;
import jakarta.ejb.EJB;
import jakarta.ejb.Local;
import jakarta.ejb.LocalBean;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundConstruct;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.ExcludeClassInterceptors;
import jakarta.interceptor.ExcludeDefaultInterceptors;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.Interceptors;
import jakarta.interceptor.InvocationContext;
import jakarta.servlet.annotation.WebServlet;
import java.io.IOException;
import java.io.Serializable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Interceptors and decorators. */
@WebServlet("/InterceptorChecks/*")
public class InterceptorChecks extends Chapter {
    @InterceptorBinding
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Bound {}

    public abstract static class Noting implements Serializable {
        @AroundInvoke
        Object around(InvocationContext call) throws Exception {
            note(getClass().getSimpleName());
            return call.proceed();
        }
    }

    /** ejb-jar.xml binds it to all beans. */
    public static class ForAll implements Serializable {
        public Object around(InvocationContext call) throws Exception {
            if (call.getMethod().getName().startsWith("traced")) {
                note("ForAll");
            }
            return call.proceed();
        }
    }

    public static class OfClass extends Noting {}

    public static class OfMethod extends Noting {}

    @Bound
    @jakarta.interceptor.Interceptor
    @Priority(2000)
    public static class OfBinding extends Noting {}

    public interface Traced {
        void traced();
    }

    @jakarta.decorator.Decorator
    @Priority(2000)
    public static class Decorating implements Traced {
        @Inject
        @Delegate
        Traced inner;

        @Override
        public void traced() {
            note("decorator");
            inner.traced();
        }
    }

    @Stateless
    @LocalBean
    @Local(Traced.class)
    @Interceptors(OfClass.class)
    public static class Layers implements Traced {
        @Override
        @Interceptors(OfMethod.class)
        @Bound
        public void traced() {
            note("bean");
        }

        @ExcludeClassInterceptors
        public void tracedWithoutClass() {}

        @ExcludeDefaultInterceptors
        public void tracedWithoutDefault() {}

        @AroundInvoke
        Object own(InvocationContext call) throws Exception {
            note("own");
            return call.proceed();
        }
    }

    public static class Meddler {
        @Resource
        SessionContext context;

        private int constructed;

        @AroundConstruct
        void construct(InvocationContext call) throws Exception {
            note("before:" + call.getTarget());
            call.proceed();
            constructed++;
        }

        @PostConstruct
        void start(InvocationContext call) throws Exception {
            note("constructed:" + constructed);
            call.proceed();
        }

        @AroundInvoke
        Object retry(InvocationContext call) throws Exception {
            note(outcome(() -> call.setParameters(new Object[] {1})));
            call.getContextData().put("key", "shared");
            try {
                return call.proceed();
            } catch (IOException e) {
                call.setParameters(new Object[] {"again"});
                return call.proceed();
            }
        }
    }

    @Singleton
    @Interceptors(Meddler.class)
    public static class Flaky {
        @Resource
        SessionContext context;

        @PostConstruct
        void start() {
            note("started");
        }

        public String run(String attempt) throws IOException {
            if (attempt.equals("first")) {
                throw new IOException();
            }
            return all(attempt, context.getContextData().get("key"));
        }
    }

    @Inject
    Traced injected;

    @EJB
    Layers layers;

    @EJB
    Flaky flaky;

    @Expect("ForAll OfClass OfMethod OfBinding own decorator bean")
    public String theyComeInTheOrderOfTheSpecification() {
        injected.traced();
        return notes();
    }

    @Expect("ForAll own OfClass own")
    public String aMethodCanExcludeThem() {
        layers.tracedWithoutClass();
        layers.tracedWithoutDefault();
        return notes();
    }

    @Expect("again shared before:null constructed:1 started IllegalArgumentException")
    public String oneInstanceSeesTheWholeLifeAndCanRetry() throws IOException {
        return all(flaky.run("first"), notes());
    }
}

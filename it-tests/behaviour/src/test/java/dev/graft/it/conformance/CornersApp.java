package dev.graft.it.conformance;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import dev.graft.it.app.Tracked;
import jakarta.el.ELContext;
import jakarta.el.ExpressionFactory;
import jakarta.el.MethodExpression;
import jakarta.el.StandardELContext;
import jakarta.el.ValueExpression;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.ConversationScoped;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ProcessAnnotatedType;
import jakarta.enterprise.inject.spi.WithAnnotations;
import jakarta.enterprise.inject.spi.el.ELAwareBeanManager;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.annotation.Retention;

/** Corners of the CDI specification that ordinary applications seldom reach. */
final class CornersApp {
    private CornersApp() {}

    @Retention(RUNTIME)
    public @interface Wanted {}

    public static class Parent {
        @Wanted
        public Parent() {}
    }

    public static class Heir extends Parent {}

    public static class Watcher implements Extension {
        void see(@Observes @WithAnnotations(Wanted.class) ProcessAnnotatedType<? extends Parent> type) {
            Journal.note("saw " + type.getAnnotatedType().getJavaClass().getSimpleName());
        }
    }

    @Named("pen")
    public static class Pen extends Tracked {
        private static final long serialVersionUID = 1L;

        @Override
        protected String kind() {
            return "pen";
        }
    }

    @ApplicationScoped
    public static class Events {
        void ended(@Observes @Destroyed(ConversationScoped.class) String id) {
            Journal.note("ended " + id);
        }
    }

    /** An EL implementation that Graft does not know. */
    public static class OtherEl extends ExpressionFactory {
        private final ExpressionFactory real = ExpressionFactory.newInstance();

        @Override
        public ValueExpression createValueExpression(ELContext context, String expression, Class<?> type) {
            return real.createValueExpression(context, expression, type);
        }

        @Override
        public ValueExpression createValueExpression(Object instance, Class<?> type) {
            return real.createValueExpression(instance, type);
        }

        @Override
        public MethodExpression createMethodExpression(
                ELContext context, String expression, Class<?> type, Class<?>[] parameters) {
            return real.createMethodExpression(context, expression, type, parameters);
        }

        @Override
        public <T> T coerceToType(Object value, Class<T> type) {
            return real.coerceToType(value, type);
        }
    }

    @WebServlet(urlPatterns = "/do/*", asyncSupported = true)
    public static class Do extends Actions {
        @Inject
        Conversation conversation;

        @Inject
        Scoped.PerSession session;

        @Inject
        BeanManager manager;

        public String invalidate(HttpServletRequest request) {
            conversation.begin("last");
            request.getSession().invalidate();
            return "done";
        }

        /** An evaluation that throws tells no listener of its end, so only the wrapper can end it. */
        public String evaluate() {
            ELAwareBeanManager el = (ELAwareBeanManager) manager;
            ExpressionFactory factory = el.wrapExpressionFactory(new OtherEl());
            StandardELContext context = new StandardELContext(factory);
            context.addELResolver(el.getELResolver());
            String outcome = attempt(() -> factory.createValueExpression(context, "${pen.missing}", Object.class)
                    .getValue(context));
            Journal.note("evaluated");
            return outcome;
        }

        public void late(HttpServletRequest request, HttpServletResponse response) throws IOException {
            AsyncContext async = request.startAsync();
            async.addListener(new AsyncListener() {
                @Override
                public void onComplete(AsyncEvent event) {
                    Journal.note("late " + session.id());
                }

                @Override
                public void onTimeout(AsyncEvent event) {}

                @Override
                public void onError(AsyncEvent event) {}

                @Override
                public void onStartAsync(AsyncEvent event) {}
            });
            response.flushBuffer();
            async.complete();
        }
    }
}

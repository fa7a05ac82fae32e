package dev.graft.it.session;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Logged;
import dev.graft.it.app.Scoped;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.servlet.ServletRequestEvent;
import jakarta.servlet.ServletRequestListener;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.io.Serializable;
import java.util.function.Supplier;

/** Has a session bean with everything in it that refers back to the container. */
public final class StoredApp {
    private StoredApp() {}

    @SessionScoped
    @Logged
    public static class Basket implements Serializable {
        @Inject
        Scoped.PerApplication proxy;

        @Inject
        Scoped.Tool dependent;

        @Inject
        Instance<Scoped.PerSession> lookup;

        @Inject
        Event<String> event;

        @Inject
        BeanManager manager;

        @Inject
        HttpServletRequest request;

        @Inject
        HttpSession session;

        @Inject
        Conversation conversation;

        @Inject
        @Named("currency")
        Supplier<String> produced;

        public String use() {
            event.fire("used");
            return String.join(
                    " ",
                    dependent.id(),
                    lookup.get().id(),
                    proxy.id().substring(0, 11),
                    request.getMethod(),
                    produced.get(),
                    manager.getBeans("currency").size() + " " + session.isNew() + " " + conversation.isTransient());
        }
    }

    @ApplicationScoped
    public static class Producers {
        @Produces
        @ApplicationScoped
        @Named
        Supplier<String> currency() {
            return () -> "EUR";
        }
    }

    @WebListener
    public static class Late implements ServletRequestListener {
        @Inject
        Scoped.PerSession bean;

        @Override
        public void requestDestroyed(ServletRequestEvent event) {
            if (((HttpServletRequest) event.getServletRequest()).getHeader("Late") != null) {
                Journal.note("counted late to " + bean.increment());
            }
        }
    }

    @WebServlet("/do/*")
    public static class Do extends Actions {
        @Inject
        Basket basket;

        @Inject
        Scoped.PerSession bean;

        @Inject
        Scoped.PerConversation inConversation;

        @Inject
        Conversation conversation;

        public String begin(HttpServletRequest request) {
            request.getSession().setAttribute("plain", "kept");
            conversation.begin();
            basket.use();
            return count(request);
        }

        public String count(HttpServletRequest request) {
            return bean.id() + " " + bean.increment() + " " + inConversation.id() + " " + inConversation.increment()
                    + " " + request.getSession().getAttribute("plain");
        }

        public String basket() {
            return basket.use();
        }

        public void logout(HttpServletRequest request) {
            request.getSession().invalidate();
        }
    }
}

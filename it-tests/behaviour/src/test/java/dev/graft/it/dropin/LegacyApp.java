package dev.graft.it.dropin;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.servlet.annotation.WebServlet;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.jboss.weld.bean.builtin.BeanManagerProxy;

/** An application from before CDI 4, whose empty beans.xml makes every class a bean. */
public final class LegacyApp {
    private LegacyApp() {}

    @Named
    public static class Plain {
        static void started(@Observes @Initialized(ApplicationScoped.class) Object event) {
            Journal.note("started");
        }

        String name() {
            return "plain";
        }
    }

    @WebServlet("/do/*")
    public static class Do extends Actions {
        @Inject
        Plain plain;

        @Inject
        Scoped.PerSession session;

        @Inject
        Scoped.PerConversation inConversation;

        @Inject
        Conversation conversation;

        @Inject
        BeanManager manager;

        @Inject
        void initializer() {
            Journal.note("initializer called");
        }

        @PostConstruct
        void constructed() {
            Journal.note("constructed");
        }

        public String injected() {
            return plain.name();
        }

        public String lookUp() throws NamingException {
            BeanManager bound = InitialContext.doLookup("java:comp/env/BeanManager");
            BeanManager attribute = (BeanManager) getServletContext()
                    .getAttribute("org.jboss.weld.environment.servlet." + BeanManager.class.getName());
            return labelled(
                    "beans by JNDI, beans by attribute",
                    bound.getBeans("plain").size(),
                    attribute.getBeans("plain").size());
        }

        public String containerId() {
            return BeanManagerProxy.unwrap(manager).getContextId();
        }

        public String begin() {
            conversation.begin();
            return show();
        }

        public String show() {
            return conversation.getTimeout() + " " + session.id() + " " + inConversation.id();
        }
    }
}

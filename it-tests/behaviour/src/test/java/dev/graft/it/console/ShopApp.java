package dev.graft.it.console;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Logged;
import dev.graft.it.app.Scoped;
import jakarta.annotation.Priority;
import jakarta.decorator.Decorator;
import jakarta.decorator.Delegate;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Alternative;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.management.ObjectName;

final class ShopApp {
    private ShopApp() {}

    public interface Payment {
        long pay(int cents);
    }

    @ApplicationScoped
    public static class Card implements Payment {
        @Inject
        Event<String> paid;

        @Override
        @Logged
        public long pay(int cents) {
            if (cents < 0) {
                throw new IllegalArgumentException("a private amount");
            }
            paid.fire("a private receipt");
            return cents;
        }
    }

    @Decorator
    @Priority(1)
    public static class Fee implements Payment {
        @Inject
        @Delegate
        Payment payment;

        @Override
        public long pay(int cents) {
            return payment.pay(cents) + 1;
        }
    }

    @Dependent
    @Alternative
    public static class Mock implements Payment {
        @Override
        public long pay(int cents) {
            return 0;
        }
    }

    public static class Cash implements Payment {
        @Override
        public long pay(int cents) {
            return cents;
        }
    }

    /** An interceptor could not be put on this. */
    @Dependent
    public static final class Forgotten {}

    @ApplicationScoped
    public static class Ledger {
        void note(@Observes String receipt) {}

        @Produces
        @Named("codes")
        List<String> codes() {
            return List.of();
        }
    }

    @SessionScoped
    public static class Cart implements Serializable {
        private static final long serialVersionUID = 1L;

        private String note;
        private String copyOfId;
        private String password = "hunter2";

        @Inject
        Payment payment;

        public long buy(String text, String id, int cents) {
            note = text;
            copyOfId = id;
            return payment.pay(cents);
        }
    }

    @WebServlet("/do/*")
    public static class Shop extends Actions {
        @Inject
        Cart cart;

        @Inject
        Conversation conversation;

        @Inject
        Scoped.PerConversation wizard;

        public String buy(HttpServletRequest request) {
            return attempt(() -> cart.buy(
                    request.getParameter("note"),
                    request.getSession().getId(),
                    Integer.parseInt(request.getParameter("cents"))));
        }

        public int many() {
            return IntStream.range(0, 600).map(i -> wizard.increment()).max().orElseThrow();
        }

        public String begin() {
            conversation.begin("wizard");
            return wizard.id();
        }

        public Object jmx() throws Exception {
            Set<ObjectName> names = ManagementFactory.getPlatformMBeanServer()
                    .queryNames(
                            new ObjectName("dev.graft:context="
                                    + ObjectName.quote(getServletContext().getContextPath()) + ",*"),
                            null);
            return names.isEmpty()
                    ? "none"
                    : ManagementFactory.getPlatformMBeanServer()
                            .getAttribute(names.iterator().next(), "BeanCount");
        }

        public boolean traced() {
            return Arrays.stream(getServletContext()
                            .getFilterRegistrations()
                            .keySet()
                            .toArray())
                    .anyMatch("Graft tracing"::equals);
        }
    }
}

package dev.graft.it.load;

import jakarta.annotation.Resource;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.EJB;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.ejb.Timeout;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerConfig;
import jakarta.ejb.TimerService;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.inject.Inject;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;

/** Session beans and timers for {@link LoadApp}, each of which checks whom it serves. */
public final class SessionBeanLoad {
    private SessionBeanLoad() {}

    @Stateful
    @SessionScoped
    public static class Basket extends LoadApp.Owned {}

    @Stateless
    public static class Clerk {
        private final AtomicBoolean busy = new AtomicBoolean();

        @Inject
        LoadApp.OfRequest ofRequest;

        @Inject
        Basket basket;

        @Inject
        Origin origin;

        @Resource
        TimerService timers;

        public void serve(String user, boolean remind) {
            if (busy.getAndSet(true)) {
                LoadApp.FAULTS.offer("Two threads were in one stateless instance");
            }
            ofRequest.claim(user);
            basket.claim(user);
            if (remind) {
                // It counts as a bean, which its time-out destroys.
                LoadApp.CREATED.incrementAndGet();
                timers.createSingleActionTimer(0, new TimerConfig(user, user.hashCode() % 2 == 0));
            }
            busy.set(false);
        }

        @Asynchronous
        public Future<Void> later(String user) {
            ofRequest.claim("the asynchronous call for " + user);
            return null;
        }

        @Timeout
        void remind(Timer timer) {
            ofRequest.claim("the time-out for " + timer.getInfo());
            LoadApp.DESTROYED.incrementAndGet();
        }
    }

    /** Weld leaves a thread-local behind when it makes one for a session bean. */
    @Dependent
    public static class Origin {
        @Inject
        InjectionPoint point;
    }

    @Singleton
    @Startup
    public static class Ticker {
        @Schedule(second = "*", minute = "*", hour = "*")
        void tick() {}
    }

    @WebServlet("/beans")
    public static class Use extends HttpServlet {
        @EJB
        Clerk clerk;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws ServletException {
            String user = request.getParameter("user");
            clerk.serve(user, request.getParameter("remind") != null);
            try {
                clerk.later(user).get();
            } catch (InterruptedException | ExecutionException e) {
                throw new ServletException(e);
            }
        }
    }
}

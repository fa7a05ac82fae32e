package dev.graft.it.ejb;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Gates;
import dev.graft.it.persistence.Sql;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.Stateless;
import jakarta.ejb.Timeout;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerService;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.transaction.TransactionManager;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import javax.sql.DataSource;
import javax.transaction.xa.XAResource;

/** Timers that write to a database, and ways to stop in the middle of that. */
public final class ReminderApp {
    private ReminderApp() {}

    /** Takes part in a transaction, and never returns from one step of its commit. */
    static final class Halt implements InvocationHandler, Serializable {
        private final transient String step;

        Halt(String step) {
            this.step = step;
        }

        @Override
        public Object invoke(Object proxy, Method method, Object[] arguments) {
            if (method.getName().equals(step)) {
                Gates.waitAt("the halt");
            }
            return switch (method.getName()) {
                case "equals", "isSameRM", "setTransactionTimeout" -> proxy == arguments[0];
                case "hashCode", "prepare", "getTransactionTimeout" -> 0;
                default -> null;
            };
        }
    }

    @Stateless
    public static class Reminders {
        static volatile boolean hangs;

        @Resource(lookup = "java:app/db")
        DataSource database;

        @Resource
        TimerService timers;

        @Inject
        TransactionManager transactions;

        /** They commit in the order of the steps. */
        public void order(String name, String... steps) throws Exception {
            for (String step : steps) {
                switch (step) {
                    case "timer" -> timers.createTimer(3_600_000, name);
                    case "row" -> Sql.run(database, "insert into events values ('" + name + "')");
                    default ->
                        transactions.getTransaction().enlistResource((XAResource) Proxy.newProxyInstance(
                                getClass().getClassLoader(), new Class<?>[] {XAResource.class}, new Halt(step)));
                }
            }
        }

        public void remind(long after, long every) {
            Timer unused = every == 0 ? timers.createTimer(after, "once") : timers.createTimer(after, every, "often");
        }

        public String state() {
            return timers.getTimers().stream()
                            .map(timer -> (String) timer.getInfo())
                            .sorted()
                            .toList() + " " + events();
        }

        public List<String> events() {
            return Sql.column(database, "select name from events order by name");
        }

        @Timeout
        void ring(Timer timer) {
            Sql.run(
                    database,
                    "insert into events values ('"
                            + (timer.getInfo().equals("once")
                                    ? "rung"
                                    : timer.getNextTimeout().toInstant().toEpochMilli())
                            + "')");
            if (hangs) {
                Gates.waitAt("the time-out");
            }
        }
    }

    @Singleton
    @Startup
    public static class Schema {
        @Resource(lookup = "java:app/db")
        DataSource database;

        @Resource
        TimerService timers;

        @PostConstruct
        @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
        void create() {
            Sql.run(database, "create table if not exists events (name varchar(50))");
        }

        @Schedule(year = "2999")
        void never() {}

        public int schedules() {
            return timers.getTimers().size();
        }
    }

    @WebServlet("/do/*")
    public static class Do extends Actions {
        @EJB
        Reminders reminders;

        @EJB
        Schema schema;

        public void order(HttpServletRequest request) throws Exception {
            reminders.order(
                    request.getParameter("name"), request.getParameter("steps").split(",", -1));
        }

        public void remind(HttpServletRequest request) {
            reminders.remind(
                    Long.parseLong(request.getParameter("after")), Long.parseLong(request.getParameter("every")));
        }

        public String state() {
            return schema.schedules() + " " + reminders.state();
        }

        public String events() {
            return String.join("\n", reminders.events());
        }

        public void hang() {
            Reminders.hangs = true;
        }
    }
}

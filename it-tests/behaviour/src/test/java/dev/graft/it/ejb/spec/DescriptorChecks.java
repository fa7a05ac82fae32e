package dev.graft.it.ejb.spec;

import jakarta.annotation.Resource;
import jakarta.annotation.security.DenyAll;
import jakarta.ejb.EJB;
import jakarta.ejb.Timer;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.naming.NamingException;

/** Beans that only ejb-jar.xml makes, and annotations that it overrides. */
@WebServlet("/DescriptorChecks/*")
public class DescriptorChecks extends Chapter {
    public static class Declared extends RuntimeException {}

    public interface Till {
        String describe();

        boolean inTransaction();

        boolean inTransaction(int overloaded);

        void traced();

        void open();

        void secret();

        void never();

        void refuse();
    }

    public static class TillBean {
        static final CountDownLatch RUNG = new CountDownLatch(1);

        @Resource
        TransactionSynchronizationRegistry registry;

        @Resource(name = "till/currency")
        String currency;

        private int limit;
        private TimeUnit unit;
        private BeanChecks.Greeter greeter;
        private boolean started;

        void setUnit(TimeUnit given) {
            unit = given;
        }

        void start() {
            started = true;
        }

        void ring(Timer timer) {
            if ("declared".equals(timer.getInfo())) {
                RUNG.countDown();
            }
        }

        public String describe() {
            return labelled(
                    "currency, limit, unit, greeting, started", currency, limit, unit, greeter.greet(), started);
        }

        public boolean inTransaction() {
            return registry.getTransactionKey() != null;
        }

        @TransactionAttribute(TransactionAttributeType.NEVER)
        public boolean inTransaction(int overloaded) {
            return inTransaction();
        }

        public void traced() {}

        @DenyAll
        public void open() {}

        public void secret() {}

        public void never() {}

        public void refuse() {
            throw new Declared();
        }
    }

    public static class Basket {
        public void use() {}

        public void drop() {}
    }

    @EJB
    Till till;

    @Expect("currency=PLN, limit=12, unit=DAYS, greeting=czesc, started=true, limit in JNDI=12")
    public String itGivesEntriesReferencesAndCallbacks() throws NamingException {
        return till.describe() + ", limit in JNDI=" + find(Integer.class, "java:comp/env/till/limit");
    }

    @Expect(
            value = "transaction without argument=false, with argument=true, thrown=Declared",
            wildFly = "transaction without argument=false, with argument=false, thrown=Declared")
    public String itsMostPreciseAttributeCounts() {
        return labelled(
                "transaction without argument, with argument, thrown",
                till.inTransaction(),
                till.inTransaction(1),
                outcome(till::refuse));
    }

    @Expect("ok EJBAccessException EJBAccessException ok EJBAccessException")
    public String itGivesPermissions(HttpServletRequest request) throws ServletException {
        String before = all(outcome(till::open), outcome(till::secret), outcome(till::never));
        request.login("ada", "ada");
        return all(before, outcome(till::secret), outcome(till::never));
    }

    @Expect("OfMethod OfClass ForAll")
    public String itOrdersInterceptors() {
        notes();
        till.traced();
        return notes();
    }

    @Expect("true ok NoSuchEJBException")
    public String itDeclaresTimersAndRemoveMethods() throws NamingException {
        Basket basket = find(Basket.class, "java:module/Basket");
        return all(await(TillBean.RUNG), outcome(basket::drop), outcome(basket::use));
    }
}

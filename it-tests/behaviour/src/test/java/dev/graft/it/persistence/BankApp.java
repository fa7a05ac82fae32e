package dev.graft.it.persistence;

import static java.util.stream.Collectors.joining;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Journal;
import jakarta.annotation.Resource;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.inject.Inject;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceUnit;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;
import javax.transaction.xa.XAResource;

/** Keeps accounts in two XA databases, which system properties name. */
@DataSourceDefinition(
        name = "java:app/one",
        className = "${bank.class}",
        url = "${bank.one}",
        user = "graft",
        password = "${bank.password}",
        maxPoolSize = 8)
@DataSourceDefinition(
        name = "java:app/two",
        className = "${bank.class}",
        url = "${bank.two}",
        user = "graft",
        password = "${bank.password}",
        maxPoolSize = 8)
public final class BankApp {
    static final int ACCOUNTS = 4;

    private BankApp() {}

    @Entity(name = "Account")
    public static class Account {
        @Id
        int id;

        long balance;
    }

    @ApplicationScoped
    @Transactional
    public static class Bank {
        @PersistenceContext(unitName = "one")
        EntityManager one;

        @PersistenceContext(unitName = "two")
        EntityManager two;

        public void open() {
            for (EntityManager branch : List.of(one, two)) {
                for (int id = 0; id < ACCOUNTS; id++) {
                    Account account = new Account();
                    account.id = id;
                    account.balance = 1000;
                    branch.merge(account);
                }
            }
        }

        /** Always locks in the first database first, so that no two transfers wait for each other. */
        public void transfer(int from, int to, long amount) {
            one.find(Account.class, from, LockModeType.PESSIMISTIC_WRITE).balance -= amount;
            one.flush();
            if (amount % 5 == 0) {
                throw new IllegalArgumentException("a transfer that fails halfway");
            }
            two.find(Account.class, to, LockModeType.PESSIMISTIC_WRITE).balance += amount;
            two.flush();
        }

        public String totals() {
            return Stream.of(one, two)
                    .map(branch -> String.valueOf(branch.createQuery("select sum(balance) from Account")
                            .getSingleResult()))
                    .collect(joining(" "));
        }
    }

    /** Holds a reference to each kind of resource. */
    @SessionScoped
    public static class Teller implements Serializable {
        private static final long serialVersionUID = 1L;

        @PersistenceContext(unitName = "one")
        EntityManager manager;

        @PersistenceUnit(unitName = "two")
        EntityManagerFactory factory;

        @Resource(lookup = "java:app/one")
        DataSource database;

        @Inject
        TransactionSynchronizationRegistry registry;

        @Inject
        EntityManager injected;

        int visits;

        @Transactional
        public String visit() {
            return Actions.labelled(
                    "visits, one context, unit, accounts, active",
                    ++visits,
                    injected.contains(manager.find(Account.class, 0)),
                    factory.getName(),
                    Sql.column(database, "select count(*) from Account"),
                    registry.getTransactionStatus() == jakarta.transaction.Status.STATUS_ACTIVE);
        }
    }

    /** A participant that stops for good in one step of the commit, so that the test can kill the server there. */
    static XAResource stoppingAt(String step) {
        return (XAResource) Proxy.newProxyInstance(
                BankApp.class.getClassLoader(), new Class<?>[] {XAResource.class}, new Stopping(step));
    }

    /** Narayana writes it into the log. What it reads back has no step, and does as it is told. */
    private static final class Stopping implements InvocationHandler, Serializable {
        private static final long serialVersionUID = 1L;

        private final transient String step;

        Stopping(String step) {
            this.step = step;
        }

        @Override
        public Object invoke(Object proxy, Method method, Object[] arguments) throws InterruptedException {
            if (method.getName().equals(step)) {
                Journal.note("stopped at " + step);
                new CountDownLatch(1).await();
            }
            return switch (method.getName()) {
                case "equals", "isSameRM", "setTransactionTimeout" -> proxy == arguments[0];
                case "hashCode", "prepare", "getTransactionTimeout" -> 0;
                default -> null;
            };
        }
    }

    @WebServlet("/bank/*")
    public static class Do extends Actions {
        @Inject
        Bank bank;

        @Inject
        Teller teller;

        @Inject
        TransactionManager manager;

        public void open() {
            bank.open();
        }

        public String transfer(HttpServletRequest request) {
            int amount = Integer.parseInt(request.getQueryString());
            // When H2 rolls back a row that another transaction is waiting for, it can lose that one's update. It does
            // so without Graft too, and so its failing transfers have an account to themselves.
            boolean apart = System.getProperty("bank.class").contains("h2");
            int from = !apart ? amount % ACCOUNTS : amount % 5 == 0 ? 0 : 1 + amount % (ACCOUNTS - 1);
            return attempt(() -> {
                bank.transfer(from, amount / ACCOUNTS % ACCOUNTS, amount);
                return amount;
            });
        }

        public String totals() {
            return attempt(bank::totals);
        }

        public String prepared() throws NamingException {
            String query = System.getProperty("bank.class").contains("h2")
                    ? "select * from information_schema.in_doubt"
                    : "select gid from pg_prepared_xacts";
            return Sql.column(InitialContext.<DataSource>doLookup("java:app/one"), query) + " "
                    + Sql.column(InitialContext.<DataSource>doLookup("java:app/two"), query);
        }

        public String visit() {
            return teller.visit();
        }

        /** Participants are asked in the order in which they have joined. */
        public void crash(HttpServletRequest request) throws Exception {
            String step = request.getParameter("step");
            int after = Integer.parseInt(request.getParameter("after"));
            manager.begin();
            for (int joined = 0; joined <= 2; joined++) {
                if (joined == after) {
                    manager.getTransaction().enlistResource(stoppingAt(step));
                }
                if (joined < 2) {
                    Sql.run(
                            InitialContext.doLookup(joined == 0 ? "java:app/one" : "java:app/two"),
                            "update Account set balance = balance + " + (joined == 0 ? -7 : 7) + " where id = 0");
                }
            }
            manager.commit();
        }
    }
}

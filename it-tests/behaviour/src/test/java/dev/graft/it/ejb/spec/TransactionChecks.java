package dev.graft.it.ejb.spec;

import static java.util.stream.Collectors.joining;

import jakarta.annotation.Resource;
import jakarta.ejb.ApplicationException;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.ejb.NoSuchEJBException;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.UserTransaction;
import java.rmi.RemoteException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Transactions, and what exceptions do to them. */
@WebServlet("/TransactionChecks/*")
public class TransactionChecks extends Chapter {
    @ApplicationException(rollback = true)
    public static class A extends RuntimeException {}

    public static class B extends A {}

    @ApplicationException(inherited = false)
    public static class C extends B {}

    public static class D extends C {}

    public static class Checked extends Exception {}

    @ApplicationException(rollback = true)
    public static class CheckedRollback extends Exception {}

    @TransactionAttribute(TransactionAttributeType.SUPPORTS)
    public static class Inherited {
        @Resource
        TransactionSynchronizationRegistry registry;

        @Resource
        SessionContext context;

        public Object supports() {
            return registry.getTransactionKey();
        }

        public String mark() {
            return outcome(context::setRollbackOnly);
        }
    }

    @Stateless
    public static class Attributes extends Inherited {
        public Object required() {
            return supports();
        }

        @TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
        public Object requiresNew() {
            return supports();
        }

        @TransactionAttribute(TransactionAttributeType.MANDATORY)
        public Object mandatory() {
            return supports();
        }

        @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
        public Object notSupported() {
            return supports();
        }

        @TransactionAttribute(TransactionAttributeType.NEVER)
        public Object never() {
            return supports();
        }
    }

    @Stateless
    public static class Thrower {
        private boolean hasThrown;

        @EJB
        Notes notes;

        @Resource
        SessionContext context;

        @Resource
        TransactionSynchronizationRegistry registry;

        public void write(String text, Throwable thrown) throws Exception {
            notes.write(text);
            if (thrown instanceof Error error) {
                throw error;
            }
            throw (Exception) thrown;
        }

        public boolean mark(String text) {
            notes.write(text);
            context.setRollbackOnly();
            return context.getRollbackOnly();
        }

        public void failAtCommit() {
            registry.registerInterposedSynchronization(new Synchronization() {
                @Override
                public void beforeCompletion() {
                    throw new IllegalStateException("asked to");
                }

                @Override
                public void afterCompletion(int status) {}
            });
        }

        @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
        public void spoil() {
            hasThrown = true;
            throw new IllegalStateException("asked to");
        }

        public boolean isSpoilt() {
            return hasThrown;
        }
    }

    @Singleton
    public static class Lasting {
        private int calls;

        public int count(boolean fail) {
            calls++;
            if (fail) {
                throw new IllegalStateException("asked to");
            }
            return calls;
        }
    }

    @Stateless
    @TransactionManagement(TransactionManagementType.BEAN)
    public static class OwnHands {
        @Resource
        SessionContext context;

        @EJB
        Notes notes;

        public String write(String text, boolean commit) throws Exception {
            UserTransaction transaction = context.getUserTransaction();
            int before = transaction.getStatus();
            transaction.begin();
            notes.write(text);
            String marking = outcome(context::getRollbackOnly);
            if (commit) {
                transaction.commit();
            }
            return all(before, marking);
        }
    }

    @EJB
    Attributes attributes;

    @EJB
    Thrower thrower;

    @EJB
    Lasting lasting;

    @EJB
    OwnHands ownHands;

    @EJB
    Notes notes;

    @Inject
    UserTransaction transaction;

    private String inTransaction(Callable<String> code) throws Exception {
        transaction.begin();
        try {
            return all(attempt(code), transaction.getStatus() == Status.STATUS_ACTIVE ? "active" : "marked");
        } finally {
            transaction.rollback();
        }
    }

    private String eachAttribute() {
        Object callers = attributes.supports();
        return Stream.<Supplier<Object>>of(
                        attributes::required,
                        attributes::requiresNew,
                        attributes::mandatory,
                        attributes::supports,
                        attributes::notSupported,
                        attributes::never)
                .map(method -> attempt(() -> {
                    Object key = method.get();
                    return key == null ? "none" : key.equals(callers) ? "same" : "new";
                }))
                .collect(joining(" "));
    }

    @Expect("new new EJBTransactionRequiredException none none none")
    public String theAttributesWithoutACallersTransaction() {
        return eachAttribute();
    }

    @Expect("same new same same none EJBException active")
    public String theAttributesWithinOne() throws Exception {
        return inTransaction(this::eachAttribute);
    }

    private String throwing(Throwable thrown) {
        String text = UUID.randomUUID().toString();
        return outcome(() -> thrower.write(text, thrown)) + (notes.has(text) ? ":kept" : ":lost");
    }

    @Expect("A:lost B:lost C:kept EJBException:lost Checked:kept CheckedRollback:lost")
    public String applicationExceptionsAreInheritedAsDeclared() {
        return Stream.of(new A(), new B(), new C(), new D(), new Checked(), new CheckedRollback())
                .map(this::throwing)
                .collect(joining(" "));
    }

    @Expect(
            value = "EJBException:lost EJBException:lost NoSuchEJBException:lost EJBException:lost",
            wildFly = "EJBException:lost EJBException:lost NoSuchEJBException:lost RemoteException:kept")
    public String systemExceptionsAreWrappedOnce() {
        return Stream.of(
                        new IllegalStateException(),
                        new AssertionError(),
                        new NoSuchEJBException(),
                        new RemoteException())
                .map(this::throwing)
                .collect(joining(" "));
    }

    @Expect("EJBTransactionRolledbackException marked EJBTransactionRolledbackException marked A marked Checked active")
    public String exceptionsInTheCallersTransaction() throws Exception {
        List<String> results = new ArrayList<>();
        for (Exception thrown : List.of(new IllegalStateException(), new EJBException(), new A(), new Checked())) {
            results.add(inTransaction(() -> outcome(() -> thrower.write("never", thrown))));
        }
        return all(results.toArray());
    }

    @Expect(
            "marked=true, stored=false, marking in SUPPORTS=IllegalStateException active, failed commit=EJBTransactionRolledbackException")
    public String aMarkedTransactionRollsBackQuietlyAndAFailedCommitDoesNot() throws Exception {
        return labelled(
                "marked, stored, marking in SUPPORTS, failed commit",
                thrower.mark("marked"),
                notes.has("marked"),
                inTransaction(attributes::mark),
                outcome(thrower::failAtCommit));
    }

    @Expect("EJBException false EJBException 2")
    public String aSystemExceptionDiscardsAnyInstanceButASingleton() {
        return all(
                outcome(thrower::spoil), thrower.isSpoilt(), outcome(() -> lasting.count(true)), lasting.count(false));
    }

    @Expect("6 IllegalStateException active true EJBException false")
    public String aBeanThatManagesItsOwnHasToEndThem() throws Exception {
        return all(
                inTransaction(() -> ownHands.write("own", true)),
                notes.has("own"),
                outcome(() -> ownHands.write("open", false)),
                notes.has("open"));
    }
}

package dev.graft.it.ejb.spec;

import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.AccessTimeout;
import jakarta.ejb.AfterBegin;
import jakarta.ejb.AfterCompletion;
import jakarta.ejb.BeforeCompletion;
import jakarta.ejb.EJB;
import jakarta.ejb.Remove;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateful;
import jakarta.ejb.StatefulTimeout;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceContextType;
import jakarta.servlet.annotation.WebServlet;
import jakarta.transaction.UserTransaction;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import javax.naming.NamingException;

/** Stateful beans, and their persistence contexts. */
@WebServlet("/StatefulChecks/*")
public class StatefulChecks extends Chapter {
    public static class Refusal extends Exception {}

    @Stateful(name = "Cart")
    @AccessTimeout(0)
    public static class Cart {
        private int items;

        public int add() {
            return ++items;
        }

        public String during(Callable<String> inside) throws Exception {
            return inside.call();
        }

        public void crash() {
            throw new IllegalStateException("asked to");
        }

        @Remove
        public void done(boolean refuse) throws Refusal {
            if (refuse) {
                throw new Refusal();
            }
        }

        @Remove(retainIfException = true)
        public void pay() throws Refusal {
            throw new Refusal();
        }

        @PreDestroy
        void end() {
            note("destroyed");
        }
    }

    @Stateful(name = "Brief")
    @StatefulTimeout(value = 300, unit = TimeUnit.MILLISECONDS)
    public static class Brief {
        public void use() {}

        @PreDestroy
        void end() {
            note("timed-out");
        }
    }

    @Stateful
    @RequestScoped
    public static class OfRequest {
        private int calls;

        public int count() {
            return ++calls;
        }
    }

    @Stateful(name = "Told")
    public static class Told {
        @Resource
        SessionContext context;

        private boolean veto;

        public void use(boolean vetoes) {
            veto = vetoes;
            note("use");
        }

        @TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
        public void apart() {}

        @Remove
        public void done() {}

        public void crash() {
            throw new IllegalStateException("asked to");
        }

        @AfterBegin
        void begun() {
            note("begin");
        }

        @BeforeCompletion
        void ending() {
            note("before");
            if (veto) {
                context.setRollbackOnly();
            }
        }

        @AfterCompletion
        void ended(boolean committed) {
            note("after:" + committed);
        }
    }

    @Stateful(name = "Manual")
    @TransactionManagement(TransactionManagementType.BEAN)
    public static class Manual {
        @Resource
        UserTransaction transaction;

        @PersistenceContext(type = PersistenceContextType.EXTENDED)
        EntityManager entities;

        public void write(String text) {
            entities.persist(new Note(text));
        }

        public void begin() throws Exception {
            transaction.begin();
        }

        public void commit() throws Exception {
            transaction.commit();
        }
    }

    @Stateful(name = "Editor")
    public static class Editor {
        @PersistenceContext(type = PersistenceContextType.EXTENDED)
        EntityManager entities;

        @EJB
        Assistant assistant;

        @EJB
        Notes notes;

        private Note note;

        public void open(String text) {
            note = new Note(text);
            entities.persist(note);
        }

        @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
        public void edit(String text) {
            note.text = text;
        }

        public String save() {
            return labelled(
                    "managed, by assistant, by stateless",
                    entities.contains(note),
                    assistant.has(note),
                    notes.manages(note));
        }
    }

    @Stateful
    public static class Assistant {
        @PersistenceContext(type = PersistenceContextType.EXTENDED)
        EntityManager entities;

        @TransactionAttribute(TransactionAttributeType.SUPPORTS)
        public boolean has(Note note) {
            return entities.contains(note);
        }
    }

    /** An event. */
    public static class Saved {}

    @Stateful
    @RequestScoped
    public static class Listening {
        @Inject
        Event<Saved> events;

        public void save() {
            events.fire(new Saved());
        }

        public void saved(@Observes(during = TransactionPhase.AFTER_SUCCESS) Saved event) {
            note("heard");
        }
    }

    @Inject
    Listening listening;

    @Inject
    OfRequest one;

    @Inject
    OfRequest other;

    @Inject
    Instance<Cart> carts;

    @Inject
    UserTransaction transaction;

    @EJB
    Notes notes;

    @EJB
    BeanChecks.Elsewhere elsewhere;

    private static Cart cart() throws NamingException {
        return find(Cart.class, "java:module/Cart");
    }

    @Expect("first call=1, second call=2, other reference=1, equal=false, scoped=1, same scope=2")
    public String eachReferenceHasAnInstanceUnlessAScopeSharesIt() throws NamingException {
        Cart cart = cart();
        return labelled(
                "first call, second call, other reference, equal, scoped, same scope",
                cart.add(),
                cart.add(),
                cart().add(),
                cart.equals(cart()),
                one.count(),
                other.count());
    }

    @Expect("Refusal 1 ok destroyed NoSuchEJBException Refusal destroyed NoSuchEJBException")
    public String aRemoveMethodEndsItUnlessItRetains() throws NamingException {
        Cart cart = cart();
        Cart refused = cart();
        return all(
                outcome(cart::pay),
                cart.add(),
                outcome(() -> cart.done(false)),
                notes(),
                outcome(cart::add),
                outcome(() -> refused.done(true)),
                notes(),
                outcome(refused::add));
    }

    @Expect("EJBException NoSuchEJBException []")
    public String aSystemExceptionDiscardsItWithoutACallback() throws NamingException {
        Cart cart = cart();
        return all(outcome(cart::crash), outcome(cart::add), List.of(notes()));
    }

    @Expect("destroyed")
    public String aDependentOneEndsWithItsOwner() {
        carts.destroy(carts.get());
        return notes();
    }

    @Expect("timed-out NoSuchEJBException")
    public String anIdleOneTimesOut() throws Exception {
        Brief brief = find(Brief.class, "java:module/Brief");
        brief.use();
        return all(notes(1), outcome(brief::use));
    }

    @Expect(
            value = "ConcurrentAccessTimeoutException IllegalLoopbackException",
            wildFly = "EJBTransactionRolledbackException ok")
    public String itHasOneCallAtATime() throws Exception {
        Cart cart = cart();
        return all(
                cart.during(() -> elsewhere.run(() -> "" + cart.add()).get()), cart.during(() -> outcome(cart::add)));
    }

    @Expect(
            "begin use use before after:true begin use after:false EJBTransactionRolledbackException begin use before after:false")
    public String itIsToldOfItsTransactions() throws Exception {
        Told told = find(Told.class, "java:module/Told");
        transaction.begin();
        told.use(false);
        told.use(false);
        transaction.commit();
        transaction.begin();
        told.use(false);
        transaction.rollback();
        return all(notes(), outcome(() -> told.use(true)), notes());
    }

    @Expect(value = "EJBException", wildFly = "ConcurrentAccessTimeoutException")
    public String itIsInOneTransactionAtATime() throws Exception {
        Told told = find(Told.class, "java:module/Told");
        transaction.begin();
        try {
            told.use(false);
            return outcome(told::apart);
        } finally {
            transaction.rollback();
        }
    }

    @Expect(value = "begin EJBException begin", wildFly = "begin before after:true EJBException begin")
    public String itHearsNothingAfterItsEnd() throws NamingException {
        find(Told.class, "java:module/Told").done();
        return all(notes(), outcome(find(Told.class, "java:module/Told")::crash), notes());
    }

    @Expect("heard")
    public String itCanObserveItsOwnCommit() {
        listening.save();
        return notes();
    }

    @Expect("caller has none=true, stored before commit=false, stored after=true")
    public String itKeepsItsOwnTransactionBetweenCalls() throws Exception {
        Manual manual = find(Manual.class, "java:module/Manual");
        manual.write("manual");
        manual.begin();
        String between = labelled(
                "caller has none, stored before commit",
                transaction.getStatus() == jakarta.transaction.Status.STATUS_NO_TRANSACTION,
                notes.has("manual"));
        manual.commit();
        return between + ", stored after=" + notes.has("manual");
    }

    @Expect("stored before=false, managed=true, by assistant=true, by stateless=true, stored after=true")
    public String anExtendedContextOutlastsTransactionsAndIsShared() throws NamingException {
        Editor editor = find(Editor.class, "java:module/Editor");
        editor.open("draft");
        editor.edit("final");
        return "stored before=" + notes.has("final") + ", " + editor.save() + ", stored after=" + notes.has("final");
    }
}

package dev.graft.it.ejb.spec;

import jakarta.annotation.Resource;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.annotation.security.RunAs;
import jakarta.ejb.AsyncResult;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.EJB;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.UserTransaction;
import java.io.IOException;
import java.security.Principal;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Roles, and calls on other threads. */
@WebServlet("/CallerChecks/*")
public class CallerChecks extends Chapter {
    @Stateless
    @RolesAllowed("member")
    public static class Club {
        @Resource
        SessionContext context;

        @Inject
        Principal user;

        public String enter() {
            return labelled(
                    "user, member, staff",
                    context.getCallerPrincipal().getName(),
                    context.isCallerInRole("member"),
                    context.isCallerInRole("staff"));
        }

        @PermitAll
        public String lobby() {
            return enter();
        }

        @DenyAll
        public void vault() {}

        @RolesAllowed("staff")
        public void office() {}

        @RolesAllowed("**")
        public void anyUser() {}

        @Asynchronous
        public Future<String> later(CountDownLatch go) {
            await(go);
            return new AsyncResult<>(enter() + ", injected=" + user.getName());
        }
    }

    @Stateless
    @RunAs("staff")
    @PermitAll
    public static class Porter {
        @Resource
        SessionContext context;

        @EJB
        Club club;

        public String visit() {
            return all(context.isCallerInRole("staff"), outcome(club::office), outcome(club::enter));
        }
    }

    public static class Dao<T> {
        @PermitAll
        public <S extends T> void save(S value) {}
    }

    @Stateless
    public static class Names extends Dao<String> {
        @Override
        @RolesAllowed("staff")
        public <S extends String> void save(S value) {}
    }

    @RequestScoped
    public static class Counter {
        private int calls;

        public int count() {
            return ++calls;
        }
    }

    @Stateless
    @Asynchronous
    public static class Worker {
        @Resource
        SessionContext context;

        @Resource
        TransactionSynchronizationRegistry registry;

        @Inject
        Counter counter;

        public Future<String> look(Object callers) {
            return new AsyncResult<>("("
                    + labelled(
                            "count, same transaction",
                            counter.count(),
                            registry.getTransactionKey().equals(callers)) + ")");
        }

        public Future<String> fail(Exception thrown) throws Exception {
            throw thrown;
        }

        public Future<Boolean> linger(CountDownLatch go) {
            note("begun");
            await(go);
            return new AsyncResult<>(context.wasCancelCalled());
        }

        public void forget(CountDownLatch go) {
            note(await(go));
        }
    }

    @EJB
    Club club;

    @EJB
    Porter porter;

    @EJB
    Names names;

    @EJB
    Worker worker;

    @Inject
    Counter counter;

    @Inject
    UserTransaction transaction;

    @Resource(lookup = "java:comp/TransactionSynchronizationRegistry")
    TransactionSynchronizationRegistry registry;

    private String eachDoor() {
        return club.lobby() + ", "
                + labelled(
                        "enter, vault, office, any user",
                        outcome(club::enter),
                        outcome(club::vault),
                        outcome(club::office),
                        outcome(club::anyUser));
    }

    private static String causeOf(Future<?> result) throws InterruptedException {
        try {
            return "no failure, but " + result.get();
        } catch (ExecutionException e) {
            return e.getCause().getClass().getSimpleName();
        }
    }

    @Expect(
            "user=anonymous, member=false, staff=false, enter=EJBAccessException, vault=EJBAccessException, office=EJBAccessException, any user=EJBAccessException, later=EJBAccessException")
    public String nobodyIsDeniedWhereARoleIsNeeded() throws InterruptedException {
        return eachDoor() + ", later=" + causeOf(club.later(new CountDownLatch(0)));
    }

    @Expect("EJBAccessException")
    public String anOverridingGenericMethodHasItsOwnRoles() {
        Dao<String> generic = names;
        return outcome(() -> generic.save("a"));
    }

    @Expect(
            "user=ada, member=true, staff=false, enter=ok, vault=EJBAccessException, office=EJBAccessException, any user=ok")
    public String aUserHasTheServersRoles(HttpServletRequest request) throws ServletException {
        request.login("ada", "ada");
        return eachDoor();
    }

    @Expect("false ok EJBAccessException ok")
    public String runAsCountsOnlyForTheBeansOwnCalls(HttpServletRequest request) throws ServletException {
        request.login("ada", "ada");
        return all(porter.visit(), outcome(club::enter));
    }

    @Expect("user=ada, member=true, staff=false, injected=ada")
    public String anAsynchronousCallKeepsItsCallerPastALogout(HttpServletRequest request) throws Exception {
        request.login("ada", "ada");
        CountDownLatch loggedOut = new CountDownLatch(1);
        Future<String> result = club.later(loggedOut);
        request.logout();
        loggedOut.countDown();
        return result.get();
    }

    @Expect("caller's count=1, first=(count=1, same transaction=false), second=(count=1, same transaction=false)")
    public String itHasARequestContextAndATransactionOfItsOwn() throws Exception {
        transaction.begin();
        try {
            return labelled(
                    "caller's count, first, second",
                    counter.count(),
                    worker.look(registry.getTransactionKey()).get(),
                    worker.look(registry.getTransactionKey()).get());
        } finally {
            transaction.rollback();
        }
    }

    @Expect("IOException EJBException")
    public String itsFailureIsInItsFuture() throws Exception {
        return all(causeOf(worker.fail(new IOException())), causeOf(worker.fail(new IllegalStateException())));
    }

    @Expect("note=begun, cancelled=false, asked to stop=true, forgotten call ran=true")
    public String oneThatHasBegunIsOnlyAskedToStop() throws Exception {
        CountDownLatch asked = new CountDownLatch(1);
        Future<Boolean> result = worker.linger(asked);
        String before = labelled("note, cancelled", notes(1), result.cancel(true));
        worker.forget(asked);
        asked.countDown();
        return before + ", " + labelled("asked to stop, forgotten call ran", result.get(), notes(1));
    }
}

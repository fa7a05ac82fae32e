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
            return all(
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
            return new AsyncResult<>(all(enter(), user.getName()));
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
            return new AsyncResult<>(
                    all(counter.count(), registry.getTransactionKey().equals(callers)));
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
        return all(
                club.lobby(),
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
            "anonymous false false EJBAccessException EJBAccessException EJBAccessException EJBAccessException EJBAccessException")
    public String nobodyIsDeniedWhereARoleIsNeeded() throws InterruptedException {
        return all(eachDoor(), causeOf(club.later(new CountDownLatch(0))));
    }

    @Expect("EJBAccessException")
    public String anOverridingGenericMethodHasItsOwnRoles() {
        Dao<String> generic = names;
        return outcome(() -> generic.save("a"));
    }

    @Expect("ada true false ok EJBAccessException EJBAccessException ok")
    public String aUserHasTheServersRoles(HttpServletRequest request) throws ServletException {
        request.login("ada", "ada");
        return eachDoor();
    }

    @Expect("false ok EJBAccessException ok")
    public String runAsCountsOnlyForTheBeansOwnCalls(HttpServletRequest request) throws ServletException {
        request.login("ada", "ada");
        return all(porter.visit(), outcome(club::enter));
    }

    @Expect("ada true false ada")
    public String anAsynchronousCallKeepsItsCallerPastALogout(HttpServletRequest request) throws Exception {
        request.login("ada", "ada");
        CountDownLatch loggedOut = new CountDownLatch(1);
        Future<String> result = club.later(loggedOut);
        request.logout();
        loggedOut.countDown();
        return result.get();
    }

    @Expect("1 1 false 1 false")
    public String itHasARequestContextAndATransactionOfItsOwn() throws Exception {
        transaction.begin();
        try {
            return all(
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

    @Expect("begun false true true")
    public String oneThatHasBegunIsOnlyAskedToStop() throws Exception {
        CountDownLatch asked = new CountDownLatch(1);
        Future<Boolean> result = worker.linger(asked);
        String before = all(notes(1), result.cancel(true));
        worker.forget(asked);
        asked.countDown();
        return all(before, result.get(), notes(1));
    }
}

package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.test.GraftTest;
import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptors;
import jakarta.interceptor.InvocationContext;
import jakarta.transaction.Status;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A session bean and a plain bean agree on interceptors and on transactions, since the same code runs both. */
@GraftTest
class SessionBeanCallsTest {
    /** Returns at once, and lets the test proceed later. */
    public static class Deferring {
        @AroundInvoke
        @SuppressWarnings("unchecked")
        Object defer(InvocationContext call) {
            ((List<String>) call.getParameters()[0]).add("deferring");
            return (Callable<Object>) call::proceed;
        }
    }

    public static class Noting {
        @AroundInvoke
        @SuppressWarnings("unchecked")
        Object note(InvocationContext call) throws Exception {
            ((List<String>) call.getParameters()[0]).add("noting");
            return call.proceed();
        }
    }

    @Stateless
    public static class SessionBean {
        @Resource
        TransactionManager transactions;

        @Interceptors({Deferring.class, Noting.class})
        public Callable<Object> deferred(List<String> steps) {
            steps.add("method");
            return null;
        }

        @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
        public void leaveOpen(AtomicReference<Transaction> left) throws Exception {
            transactions.begin();
            left.set(transactions.getTransaction());
        }
    }

    @ApplicationScoped
    public static class PlainBean {
        @Resource
        TransactionManager transactions;

        @Interceptors({Deferring.class, Noting.class})
        public Callable<Object> deferred(List<String> steps) {
            steps.add("method");
            return null;
        }

        @Transactional(Transactional.TxType.NOT_SUPPORTED)
        public void leaveOpen(AtomicReference<Transaction> left) throws Exception {
            transactions.begin();
            left.set(transactions.getTransaction());
        }
    }

    @Inject
    SessionBean sessionBean;

    @Inject
    PlainBean plainBean;

    @Inject
    TransactionManager transactions;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eachLateProceedOnAnotherThreadRunsTheRestOfTheChainOnce(boolean ofSessionBean) throws Exception {
        List<String> steps = new CopyOnWriteArrayList<>();
        Callable<Object> rest = ofSessionBean ? sessionBean.deferred(steps) : plainBean.deferred(steps);
        assertThat(steps).containsExactly("deferring");

        for (int time = 0; time < 2; time++) {
            FutureTask<Object> task = new FutureTask<>(rest);
            new Thread(task).start();
            task.get();
        }

        assertThat(steps).containsExactly("deferring", "noting", "method", "noting", "method");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aTransactionThatIsLeftOpenIsRolledBackAndTheCallerKeepsItsOwn(boolean ofSessionBean) throws Exception {
        AtomicReference<Transaction> left = new AtomicReference<>();
        transactions.begin();
        Transaction own = transactions.getTransaction();

        if (ofSessionBean) {
            sessionBean.leaveOpen(left);
        } else {
            plainBean.leaveOpen(left);
        }

        assertThat(left.get().getStatus()).isEqualTo(Status.STATUS_ROLLEDBACK);
        assertThat(transactions.getTransaction()).isEqualTo(own);
        transactions.commit();
    }
}

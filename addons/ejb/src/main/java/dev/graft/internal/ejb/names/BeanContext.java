package dev.graft.internal.ejb.names;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.ejb.call.Call;
import dev.graft.internal.ejb.timer.BeanTimerService;
import dev.graft.internal.ejb.view.Target;
import dev.graft.internal.ejb.view.ViewHandler;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.persistence.names.ResourceReferences;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.text.Text;
import jakarta.ejb.EJBHome;
import jakarta.ejb.EJBLocalHome;
import jakarta.ejb.EJBLocalObject;
import jakarta.ejb.EJBObject;
import jakarta.ejb.SessionContext;
import jakarta.ejb.TimerService;
import jakarta.transaction.Status;
import jakarta.transaction.UserTransaction;
import java.io.Serializable;
import java.security.Principal;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/**
 * The {@link SessionContext}. It answers for the call that is running on the thread. It is written into stored sessions,
 * so its name and its serial form are a promise.
 *
 * @param bean the name of the bean that it was made for, or null for whichever is being called
 */
record BeanContext(@Nullable String bean) implements SessionContext, Serializable {
    /** The innermost call to its own bean, which may have handed it to another. */
    private Call call(String method) {
        for (Call call = Call.current(); call != null; call = call.outer()) {
            if (bean == null || bean.equals(call.bean().getEjbName())) {
                return call;
            }
        }
        throw new IllegalStateException(
                method + "() can be called only while a method of its session bean runs on this thread.");
    }

    private Call callIf(String method, Predicate<Call> allowed, String otherwise) {
        Call call = call(method);
        if (call.phase() == Call.Phase.INJECTION || !allowed.test(call)) {
            throw new IllegalStateException(call.bean() + " cannot call " + method + "() "
                    + (call.phase() == Call.Phase.INJECTION ? "before its @PostConstruct" : otherwise) + ".");
        }
        return call;
    }

    private Call withCaller(String method) {
        return callIf(
                method,
                call -> call.phase() != Call.Phase.LIFECYCLE || call.bean().isStateful(),
                "in a lifecycle callback, which has no caller");
    }

    @Override
    public Principal getCallerPrincipal() {
        return Objects.requireNonNullElse(
                withCaller("getCallerPrincipal").caller().principal(), Anonymous.CALLER);
    }

    @Override
    public boolean isCallerInRole(String role) {
        Call call = withCaller("isCallerInRole");
        return call.caller().isInRole(call.bean().roleBehind(role));
    }

    @Override
    public UserTransaction getUserTransaction() {
        callIf("getUserTransaction", call -> call.bean().managesTransactions(), "without @TransactionManagement(BEAN)");
        return ResourceReferences.running(ResourceReferences.USER_TRANSACTION)
                .to(ResourceReferences.USER_TRANSACTION, UserTransaction.class);
    }

    private Transactions managed(String method) {
        callIf(method, Call::mayMarkRollback, "outside a method that is REQUIRED, REQUIRES_NEW or MANDATORY");
        return Transactions.running();
    }

    @Override
    public void setRollbackOnly() {
        managed("setRollbackOnly").registry().setRollbackOnly();
    }

    @Override
    public boolean getRollbackOnly() {
        int status = managed("getRollbackOnly").getStatus();
        return status == Status.STATUS_MARKED_ROLLBACK
                || status == Status.STATUS_ROLLING_BACK
                || status == Status.STATUS_ROLLEDBACK;
    }

    @Override
    public TimerService getTimerService() {
        return new BeanTimerService(
                callIf("getTimerService", call -> !call.bean().isStateful(), "since it is stateful")
                        .bean()
                        .getEjbName());
    }

    @Override
    public Object lookup(@Nullable String name) {
        if (name == null) {
            throw new IllegalArgumentException("The name is null.");
        }
        try {
            return InitialContext.doLookup(Namespace.absolute(name));
        } catch (NamingException e) {
            throw new IllegalArgumentException(Text.plain(Namespace.absolute(name)) + " cannot be looked up.", e);
        }
    }

    @Override
    public Map<String, Object> getContextData() {
        return callIf("getContextData", call -> true, "").contextData();
    }

    @Override
    public <T> T getBusinessObject(Class<T> view) {
        Call call = callIf(
                "getBusinessObject",
                each -> each.bean().views().all().contains(view),
                "for " + view + ", which is none of its views");
        return ViewHandler.of((Target) call.self(), view);
    }

    @Override
    public Class<?> getInvokedBusinessInterface() {
        return requireNonNull(callIf(
                        "getInvokedBusinessInterface",
                        call -> call.view() != null && call.message() == null,
                        "outside a business method, or for a SOAP message")
                .view());
    }

    @Override
    public boolean wasCancelCalled() {
        return requireNonNull(callIf(
                                "wasCancelCalled",
                                call -> call.outcome() != null,
                                "outside an asynchronous method that returns a Future")
                        .outcome())
                .wasAskedToStop();
    }

    @Override
    public EJBHome getEJBHome() {
        throw noHome();
    }

    @Override
    public EJBLocalHome getEJBLocalHome() {
        throw noHome();
    }

    @Override
    public EJBObject getEJBObject() {
        throw noHome();
    }

    @Override
    public EJBLocalObject getEJBLocalObject() {
        throw noHome();
    }

    private static IllegalStateException noHome() {
        return new IllegalStateException("This bean has no home or component interface. Use getBusinessObject().");
    }

    /** Has the name that application servers give it, since beans use that without a check for null. */
    private enum Anonymous implements Principal {
        CALLER;

        @Override
        public String getName() {
            return "anonymous";
        }

        @Override
        public String toString() {
            return getName();
        }
    }
}

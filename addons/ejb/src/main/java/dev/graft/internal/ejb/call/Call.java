package dev.graft.internal.ejb.call;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.addon.EndpointMessages;
import dev.graft.internal.application.Applications;
import dev.graft.internal.ejb.model.BeanDefinition;
import dev.graft.internal.interception.InterceptedCall;
import dev.graft.spi.Caller;
import jakarta.ejb.EJBException;
import jakarta.ejb.EJBTransactionRolledbackException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jboss.weld.ejb.api.SessionObjectReference;
import org.jspecify.annotations.Nullable;

/** One call to a session bean, by a client, a timer or the container. The steps of its chain fill it in. */
public final class Call implements InterceptedCall {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final ThreadLocal<@Nullable Call> CURRENT = new ThreadLocal<>();

    /** What is being called, which decides what the bean may ask of its context. */
    public enum Phase {
        INJECTION,
        LIFECYCLE,
        BUSINESS,
        TIMEOUT,
        SYNCHRONIZATION
    }

    private final BeanDefinition<?> bean;
    private final SessionObjectReference self;
    private final Phase phase;
    private @Nullable Object[] arguments;
    private @Nullable Class<?> view;
    private @Nullable Expiry expiry;
    private @Nullable BeanInstance instance;
    private @Nullable Map<String, Object> data;
    private @Nullable Call outer;

    private boolean failed;

    /** What a call from this one has thrown, and has logged. */
    private @Nullable Throwable logged;

    boolean rollsBack;
    boolean inCallersTransaction;
    boolean mayMarkRollback;
    Caller caller = Caller.ANONYMOUS;

    @Nullable
    AsyncOutcome outcome;

    public Call(BeanDefinition<?> bean, SessionObjectReference self, Phase phase, @Nullable Object... arguments) {
        this.bean = bean;
        this.self = self;
        this.phase = phase;
        this.arguments = arguments;
    }

    /** The innermost call on this thread. */
    public static @Nullable Call current() {
        return CURRENT.get();
    }

    /** Runs a step with this as the current call. */
    @Nullable
    Object during(Step step) throws Exception {
        outer = CURRENT.get();
        CURRENT.set(this);
        try {
            return step.run(this);
        } finally {
            CURRENT.set(outer);
        }
    }

    /** An interceptor that proceeds on another thread takes the bean's context along. */
    @Override
    public @Nullable Object proceed(Callable<@Nullable Object> rest) throws Exception {
        Call found = CURRENT.get();
        if (found == this) {
            return rest.call();
        }
        CURRENT.set(this);
        try {
            return rest.call();
        } finally {
            CURRENT.set(found);
        }
    }

    @Override
    public @Nullable Object target() {
        return instance().target();
    }

    @Override
    public @Nullable Object timer() {
        return expiry == null ? null : expiry.timer();
    }

    @Override
    public boolean hasParameters() {
        return phase != Phase.LIFECYCLE;
    }

    /** The interceptors of a session bean all see the same. */
    @Override
    public @Nullable Object[] argumentsFor(@Nullable Object @Nullable [] received) {
        return arguments;
    }

    public Call through(Class<?> type) {
        view = type;
        return this;
    }

    public Call at(Expiry due) {
        expiry = due;
        return this;
    }

    public Call on(BeanInstance chosen) {
        instance = chosen;
        return this;
    }

    public BeanDefinition<?> bean() {
        return bean;
    }

    public SessionObjectReference self() {
        return self;
    }

    public Phase phase() {
        return phase;
    }

    public @Nullable Object[] arguments() {
        return arguments;
    }

    @Override
    public void setArguments(@Nullable Object[] changed) {
        arguments = changed;
    }

    /** Null unless a client has called. */
    public @Nullable Class<?> view() {
        return view;
    }

    public @Nullable Expiry expiry() {
        return expiry;
    }

    public BeanInstance instance() {
        return requireNonNull(instance);
    }

    /** Whether the instance has been chosen. */
    public boolean hasInstance() {
        return instance != null;
    }

    /** The call from which this one was made. */
    public @Nullable Call outer() {
        return outer;
    }

    public Caller caller() {
        return caller;
    }

    /** Null unless it is asynchronous and has a result. */
    public @Nullable AsyncOutcome outcome() {
        return outcome;
    }

    /** Whether it is certain to have a transaction that the container manages. */
    public boolean mayMarkRollback() {
        return mayMarkRollback;
    }

    /** Whether the bean has thrown a system exception, which is the end of its instance. */
    public boolean hasFailed() {
        return failed;
    }

    /** What its interceptors and its context share. */
    @Override
    public Map<String, Object> contextData() {
        if (data == null) {
            data = Objects.requireNonNullElseGet(message(), HashMap::new);
        }
        return data;
    }

    /** The {@code MessageContext}, if a SOAP message has led to this call. */
    public @Nullable Map<String, Object> message() {
        EndpointMessages messages = outer == null && phase == Phase.BUSINESS && bean.isWebService()
                ? Applications.ofCaller(EndpointMessages.class)
                : null;
        return messages == null ? null : messages.of(bean.getBeanClass());
    }

    /** Notes and logs a system exception, and returns what the client is to get. */
    EJBException fail(Object where, Throwable thrown) {
        failed = true;
        rollsBack = true;
        if (thrown != logged) {
            LOG.log(logsFailure() ? Level.SEVERE : Level.FINE, where + " has thrown a system exception", thrown);
        }
        EJBException result = forClient(thrown);
        if (outer != null) {
            outer.logged = result;
        }
        return result;
    }

    private boolean logsFailure() {
        return expiry != null ? expiry.logsFailure() : outer == null || outer.logsFailure();
    }

    private EJBException forClient(Throwable thrown) {
        if (thrown instanceof EJBException own
                && (!inCallersTransaction || own instanceof EJBTransactionRolledbackException)) {
            return own;
        }
        if (thrown instanceof Exception cause) {
            return inCallersTransaction
                    ? new EJBTransactionRolledbackException(cause.getMessage(), cause)
                    : new EJBException(cause);
        }
        EJBException wrapper = inCallersTransaction
                ? new EJBTransactionRolledbackException(thrown.toString())
                : new EJBException(thrown.toString());
        wrapper.initCause(thrown);
        return wrapper;
    }
}

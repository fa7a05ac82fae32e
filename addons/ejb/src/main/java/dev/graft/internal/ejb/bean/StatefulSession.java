package dev.graft.internal.ejb.bean;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.ejb.call.BeanInstance;
import dev.graft.internal.ejb.call.Call;
import dev.graft.internal.ejb.call.Step;
import dev.graft.internal.persistence.transaction.TransactionState;
import dev.graft.internal.persistence.transaction.Transactions;
import dev.graft.internal.problem.Callbacks;
import jakarta.ejb.NoSuchEJBException;
import jakarta.enterprise.inject.spi.InterceptionType;
import jakarta.transaction.Transaction;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The life of one instance of a stateful bean. Only the thread whose turn it is touches it. */
final class StatefulSession {
    private static final long FOR_EVER = Long.MAX_VALUE;

    /** The call that is running may be waiting for the very session that is being stored. */
    private static final long BEFORE_STORING = TimeUnit.SECONDS.toNanos(1);

    private final StatefulComponent component;
    private final String id;
    private final StatefulReference reference;
    private final InstanceLock turns = new InstanceLock();

    private volatile @Nullable BeanInstance instance;

    /** Why it takes no more calls. Its instance stays until it is between uses. */
    private volatile @Nullable String ended;

    private volatile boolean discarded;

    /** Whether a {@code @Remove} method has ended it, after which it hears nothing of its transaction. */
    private volatile boolean removed;

    /** Whether it has been stored, and not been called since. */
    private volatile boolean passive;

    /** Counts its calls, to tell which of two copies is the newer. */
    private volatile long version = -1;

    private volatile long lastUsed;

    StatefulSession(StatefulComponent component, String id) {
        this.component = component;
        this.id = id;
        this.reference = new StatefulReference(component.definition().getEjbName(), id, this);
    }

    String id() {
        return id;
    }

    StatefulComponent component() {
        return component;
    }

    StatefulReference reference() {
        return reference;
    }

    boolean hasEnded() {
        return ended != null;
    }

    void create() {
        BeanInstance made = component.operations().blueprint().newInstance();
        inTurn(FOR_EVER, () -> {
            component.operations().create(reference, made);
            instance = made;
            used();
        });
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the thread whose turn it is writes it.
    private void used() {
        version++;
        lastUsed = System.currentTimeMillis();
        component.setActive(this, true);
    }

    /** Waits for the instance. {@link #release} has to follow. */
    BeanInstance acquire(AccessTimeoutRule waiting, @Nullable Transaction transaction) {
        turns.enterForCall(waiting, transaction);
        try {
            // A limit of 0 would leave no time for the first call.
            if (component.idleMillis() > 0) {
                noteIfIdle();
            }
            BeanInstance known = instance;
            if (ended != null || known == null) {
                throw new NoSuchEJBException("This instance of " + component.definition() + " no longer exists: "
                        + Objects.toString(ended, "it has not been stored") + ". Get a new one.");
            }
            activate(known);
            return known;
        } catch (RuntimeException | Error e) {
            leave();
            throw e;
        }
    }

    /** Says how a business method has ended. Its transaction is yet to end. */
    void returned(boolean removed, boolean failed) {
        if (failed) {
            discard();
        } else if (removed) {
            this.removed = true;
            end("it has been removed");
        }
        turns.allowReentry();
    }

    void release(boolean failed) {
        used();
        if (failed) {
            discard();
        }
        leave();
    }

    /** Makes it part of the thread's transaction, if there is one, until that ends. */
    void join(Transactions transactions) {
        TransactionState state = transactions.working();
        if (state == null) {
            return;
        }
        requireNonNull(instance).join(transactions);
        if (!turns.join(requireNonNull(transactions.getTransaction()))) {
            return;
        }
        StatefulComponent.Synchronization steps = component.synchronization();
        state.runFirstAfterCompletion(committed -> Callbacks.runAndLog(
                "The end of a transaction of " + component.definition(),
                () -> inTurn(FOR_EVER, () -> {
                    try {
                        tell(steps.afterCompletion(), committed);
                    } finally {
                        turns.leaveTransaction();
                        used();
                    }
                })));
        tell(steps.afterBegin());
        state.runBeforeCompletion(() -> inTurn(FOR_EVER, () -> tell(steps.beforeCompletion())));
    }

    private void tell(Step step, Object... arguments) {
        BeanInstance known = instance;
        if (known != null && !discarded && !removed) {
            discardingOnFailure(() -> Operations.unchecked(
                    step,
                    new Call(component.definition(), reference, Call.Phase.SYNCHRONIZATION, arguments).on(known)));
        }
    }

    private void activate(BeanInstance known) {
        if (passive) {
            passive = false;
            discardingOnFailure(() -> {
                component.operations().blueprint().addInterceptors(known);
                component.operations().fire(InterceptionType.POST_ACTIVATE, reference, known);
            });
        }
    }

    private void discardingOnFailure(Runnable callback) {
        try {
            callback.run();
        } catch (RuntimeException e) {
            discard();
            throw e;
        }
    }

    private void discard() {
        discarded = true;
        end("it has thrown a system exception");
    }

    private void end(String why) {
        if (ended == null) {
            ended = why;
        }
    }

    /** Ends it now, or when the call or the transaction that it is in has ended. */
    void remove() {
        end("its context has ended");
        inTurn(0, () -> {});
    }

    void endIfIdle() {
        if (isIdleTooLong()) {
            inTurn(0, this::noteIfIdle);
        }
    }

    private boolean isIdleTooLong() {
        return component.idleMillis() >= 0 && System.currentTimeMillis() - lastUsed > component.idleMillis();
    }

    private void noteIfIdle() {
        BeanInstance known = instance;
        if (known != null && isIdleTooLong() && turns.isBetweenUses() && !known.holdsTransaction()) {
            // One that has been stored may be in use on another node, so it gets no callback here.
            discarded = discarded || passive;
            end("it was idle for longer than its @StatefulTimeout");
        }
    }

    void endUnlessStored() {
        if (!passive) {
            remove();
        }
    }

    private void inTurn(long nanos, Runnable work) {
        if (turns.enter(nanos)) {
            try {
                work.run();
            } finally {
                leave();
            }
        }
    }

    /** Whoever leaves an instance that has ended destroys it. */
    private void leave() {
        BeanInstance known = instance;
        boolean between = turns.isBetweenUses();
        try {
            if (known != null && ended != null && between) {
                instance = null;
                destroy(known);
            }
        } finally {
            turns.leave();
        }
        if (between && ended != null && instance != null) {
            // It has been removed just now, by a thread that found this one inside.
            inTurn(0, () -> {});
        }
    }

    private void destroy(BeanInstance known) {
        component.setActive(this, false);
        if (!discarded) {
            Callbacks.runAndLog("Activating " + component.definition(), () -> activate(known));
        }
        if (discarded) {
            known.release();
        } else {
            component.operations().destroy(reference, known);
        }
    }

    /** Writes its {@link StoredInstance}, or null if there is nothing to store. */
    void writeTo(ObjectOutputStream out) throws IOException {
        boolean inside = turns.enter(BEFORE_STORING);
        try {
            BeanInstance known = component.definition().isPassivationCapable() ? instance : null;
            if (known != null
                    && inside
                    && !passive
                    && ended == null
                    && turns.isBetweenUses()
                    && !known.holdsTransaction()) {
                Callbacks.runAndLog("Passivating " + component.definition(), () -> passivate(known));
            }
            out.writeObject(
                    ended != null
                            ? StoredInstance.ended(version)
                            : known == null ? null : StoredInstance.of(known, component, version, lastUsed));
        } finally {
            if (inside) {
                leave();
            }
        }
    }

    private void passivate(BeanInstance known) {
        discardingOnFailure(() -> component.operations().fire(InterceptionType.PRE_PASSIVATE, reference, known));
        passive = true;
        component.setActive(this, false);
    }

    boolean isNewerThan(@Nullable StoredInstance stored) {
        return stored == null || version > stored.version();
    }

    /** Takes the state that a reference has brought from a store, unless it has seen that or a later one. */
    void takeIfNewer(@Nullable StoredInstance stored) {
        if (stored == null || stored.version() <= version) {
            return;
        }
        inTurn(FOR_EVER, () -> {
            if (stored.version() > version && turns.isBetweenUses()) {
                instance = stored.restore(component);
                version = stored.version();
                lastUsed = stored.lastUsed();
                passive = true;
                discarded = false;
                ended = instance == null ? "it had ended when it was stored" : null;
                component.setActive(this, false);
                noteIfIdle();
            }
        });
    }
}

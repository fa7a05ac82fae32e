package dev.graft.internal.ejb.bean;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.ejb.call.Call;
import dev.graft.internal.ejb.call.ContainerTransaction;
import dev.graft.internal.ejb.call.ExceptionClassifier;
import dev.graft.internal.ejb.call.Step;
import dev.graft.internal.ejb.model.BeanDefinition;
import dev.graft.internal.ejb.model.LifecycleMethods;
import dev.graft.internal.ejb.model.MethodRules;
import dev.graft.internal.ejb.view.Target;
import dev.graft.internal.weld.ejb.SessionBeanFactory;
import jakarta.ejb.TransactionAttributeType;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A stateful bean. Its instances belong to those who refer to them, so one that is in a stored session leaves the memory
 * with that session. It only knows them by id, to give a reference that has been read back the instance that it had.
 */
final class StatefulComponent extends Component {
    private final Map<String, Known> sessions = new ConcurrentHashMap<>();
    private final ReferenceQueue<StatefulSession> collected = new ReferenceQueue<>();

    /** Those that a time-out has to destroy, even if nobody refers to them any more. */
    private final Set<StatefulSession> watched = ConcurrentHashMap.newKeySet();

    private final long idleMillis;
    private volatile @Nullable Synchronization synchronization;

    StatefulComponent(
            BeanDefinition<?> definition, SessionBeanServices services, Supplier<SessionBeanFactory<?>> blueprint) {
        super(definition, services, blueprint);
        long nanos = definition.idleNanos();
        this.idleMillis = nanos < 0 ? -1 : TimeUnit.NANOSECONDS.toMillis(nanos);
    }

    @Override
    public Target newReference() {
        requireRunning();
        StatefulSession session = new StatefulSession(this, UUID.randomUUID().toString());
        session.create();
        remember(session);
        return session.reference();
    }

    /** Null if no instance of this id is in memory. */
    @Nullable
    StatefulSession find(String id) {
        Known known = sessions.get(id);
        return known == null ? null : known.get();
    }

    /** The instance of an id: the one that is running, unless what has been stored is newer. */
    StatefulSession restore(String id, @Nullable StoredInstance stored) {
        StatefulSession session;
        synchronized (sessions) {
            session = find(id);
            if (session == null) {
                session = new StatefulSession(this, id);
                remember(session);
            }
        }
        session.takeIfNewer(stored);
        return session;
    }

    private void remember(StatefulSession session) {
        for (Object gone = collected.poll(); gone instanceof Known known; gone = collected.poll()) {
            sessions.remove(known.id, known);
        }
        sessions.put(session.id(), new Known(session, collected));
    }

    /** Says whether an instance is in use here, and not ended or left to a store. */
    void setActive(StatefulSession session, boolean active) {
        if (idleMillis >= 0) {
            boolean unused = active ? watched.add(session) : watched.remove(session);
        }
    }

    /** Negative for no limit. */
    long idleMillis() {
        return idleMillis;
    }

    void endIdleInstances() {
        watched.forEach(StatefulSession::endIfIdle);
    }

    @Override
    Step withInstance(MethodRules rules, Step next) {
        AccessTimeoutRule waiting = new AccessTimeoutRule(rules, services());
        boolean joins = !definition().managesTransactions() && ContainerTransaction.joinsCaller(rules.transaction());

        return call -> {
            StatefulSession session = sessionOf(call);
            call.on(session.acquire(waiting, joins ? services().transactions().getTransaction() : null));
            try {
                return next.run(call);
            } finally {
                session.release(call.hasFailed());
            }
        };
    }

    @Override
    Step inTransaction(MethodRules rules, Step next) {
        MethodRules.Removal removal = rules.removal();
        Step joining = new ExceptionClassifier(Names.of(rules.method()), call -> {
            if (!definition().managesTransactions()) {
                sessionOf(call).join(services().transactions());
            }
            return null;
        });
        return call -> {
            boolean ends = removal == MethodRules.Removal.ALWAYS;
            try {
                joining.run(call);
                Object result = next.run(call);
                ends = removal != MethodRules.Removal.NEVER;
                return result;
            } finally {
                sessionOf(call).returned(ends, call.hasFailed());
            }
        };
    }

    private static StatefulSession sessionOf(Call call) {
        return ((StatefulReference) call.self()).session();
    }

    Synchronization synchronization() {
        Synchronization known = synchronization;
        if (known == null) {
            LifecycleMethods methods = LifecycleMethods.of(definition());
            known = new Synchronization(
                    operations().synchronization(methods.afterBegin(), TransactionAttributeType.MANDATORY),
                    operations().synchronization(methods.beforeCompletion(), TransactionAttributeType.MANDATORY),
                    operations().synchronization(methods.afterCompletion(), TransactionAttributeType.NOT_SUPPORTED));
            synchronization = known;
        }
        return known;
    }

    private Stream<StatefulSession> all() {
        return sessions.values().stream().map(Known::get).filter(Objects::nonNull);
    }

    @Override
    void destroyInstances() {
        all().forEach(StatefulSession::endUnlessStored);
    }

    @Override
    public String instancesInWords() {
        return all().filter(session -> !session.hasEnded()).count() + " in memory";
    }

    /** The steps that tell an instance of its transaction. */
    record Synchronization(Step afterBegin, Step beforeCompletion, Step afterCompletion) {}

    private static final class Known extends WeakReference<StatefulSession> {
        private final String id;

        Known(StatefulSession session, ReferenceQueue<StatefulSession> queue) {
            super(session, queue);
            this.id = session.id();
        }
    }
}

package dev.graft.internal.caller;

import static java.util.stream.Collectors.toSet;

import dev.graft.internal.state.ApplicationStates;
import dev.graft.internal.state.StateScope;
import dev.graft.spi.Caller;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.weld.bootstrap.api.Service;
import org.jspecify.annotations.Nullable;

/** The caller of each thread of one application: that of its request, unless the thread has been given another. */
public final class Callers implements Service {
    private static final Entry UNCHANGED = () -> {};
    /** The class of what {@link Caller#of} makes. */
    private static final Class<?> FIXED = Caller.ANONYMOUS.getClass();

    private final ApplicationStates states;
    private final ThreadLocal<@Nullable Given> given = new ThreadLocal<>();
    private final Set<String> roles = ConcurrentHashMap.newKeySet();

    private volatile Supplier<Collection<String>> moreRoles = List::of;

    public Callers(ApplicationStates states) {
        this.states = states;
        roles.add(Caller.AUTHENTICATED);
    }

    /** A server cannot list a user's roles, so a {@linkplain #snapshot snapshot} has only those that are named here. */
    public void declareRoles(Collection<String> names) {
        roles.addAll(names);
    }

    /** The roles that have been declared. */
    public Set<String> declaredRoles() {
        return Set.copyOf(roles);
    }

    /** Tells it of more roles that the user of the thread's request may have. */
    public void learnRolesFrom(Supplier<Collection<String>> source) {
        moreRoles = source;
    }

    /** Who has called the code that is running. */
    public Caller current() {
        Given known = given.get();
        return known != null ? known.current() : ofRequest();
    }

    /** Whether {@link #current} comes from elsewhere than the thread's request. */
    public boolean isGiven() {
        return given.get() != null;
    }

    private Caller ofRequest() {
        return states.ownerOf(StateScope.REQUEST) instanceof HasCaller request ? request.caller() : Caller.ANONYMOUS;
    }

    /** Who the code that is running would call another bean as, in a form that outlasts the request. */
    public Caller snapshot() {
        Given known = given.get();
        Caller caller = known != null ? known.onward() : ServletCaller.onward(ofRequest());
        return caller.getClass() == FIXED
                ? caller
                : Caller.of(
                        caller.principal(),
                        Stream.concat(
                                        roles.stream(),
                                        caller.principal() == null ? Stream.of() : moreRoles.get().stream())
                                .filter(caller::isInRole)
                                .collect(toSet()));
    }

    /** Has this thread work for a caller. */
    public Entry actAs(Caller caller) {
        return replace(given.get(), new Given(caller, caller));
    }

    /** Begins a call to a bean, which makes its own calls as {@code runAs}, or else as its caller. */
    public Entry call(@Nullable Caller runAs) {
        Given before = given.get();
        Caller current = before != null ? before.current() : ofRequest();
        Caller caller = before != null ? before.onward() : ServletCaller.onward(current);
        if (runAs == null && caller == current) {
            return UNCHANGED;
        }
        return replace(before, new Given(caller, runAs != null ? runAs : caller));
    }

    private Entry replace(@Nullable Given before, Given now) {
        given.set(now);
        return () -> given.set(before);
    }

    @Override
    public void cleanup() {}

    /** Gives the thread back the caller that it had. */
    public interface Entry extends AutoCloseable {
        @Override
        void close();
    }

    private record Given(Caller current, Caller onward) {}
}

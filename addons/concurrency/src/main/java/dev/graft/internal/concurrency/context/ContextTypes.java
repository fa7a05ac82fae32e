package dev.graft.internal.concurrency.context;

import dev.graft.internal.caller.Callers;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.state.ContextState;
import dev.graft.internal.text.Text;
import dev.graft.spi.Caller;
import dev.graft.spi.ProblemException;
import jakarta.enterprise.concurrent.ContextServiceDefinition;
import jakarta.enterprise.concurrent.spi.ThreadContextProvider;
import jakarta.enterprise.concurrent.spi.ThreadContextSnapshot;
import java.lang.ref.WeakReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The kinds of context that an application's threads have: the built-in ones, and those of its libraries. */
public final class ContextTypes {
    /** No definition names it. It goes with the remaining ones. */
    static final String BEANS = "Graft's request, session and conversation";

    private static final ThreadContextSnapshot NOTHING = () -> () -> {};

    private final Map<String, ThreadContextProvider> providers = new LinkedHashMap<>();

    /** {@code transaction} takes a thread's transaction from it. It is null where there are none. */
    public ContextTypes(ClassLoader loader, Callers callers, @Nullable ThreadContextSnapshot transaction) {
        ThreadContextSnapshot suspend = transaction == null ? NOTHING : transaction;
        add(new BuiltIn(
                ContextServiceDefinition.APPLICATION,
                () -> using(loader),
                () -> using(ClassLoader.getPlatformClassLoader())));
        add(new BuiltIn(
                ContextServiceDefinition.SECURITY,
                () -> actingAs(callers, callers.snapshot()),
                () -> actingAs(callers, Caller.ANONYMOUS)));
        add(new BuiltIn(ContextServiceDefinition.TRANSACTION, () -> suspend, () -> suspend));
        add(new BuiltIn(BEANS, ContextTypes::withoutOthersBeans, ContextTypes::withoutOthersBeans));
        try {
            ServiceLoader.load(ThreadContextProvider.class, loader).forEach(this::add);
        } catch (ServiceConfigurationError e) {
            throw new ProblemException(
                    "META-INF/services/" + ThreadContextProvider.class.getName(),
                    Text.plain(String.valueOf(e.getMessage())),
                    "Correct or remove that line.");
        }
    }

    private void add(ThreadContextProvider provider) {
        String type = provider.getThreadContextType();
        ThreadContextProvider earlier = providers.putIfAbsent(type, provider);
        if (earlier != null || ContextServiceDefinition.ALL_REMAINING.equals(type)) {
            throw new ProblemException(
                    provider.getClass().getName(),
                    "Its context type " + Text.quoted(type)
                            + (earlier == null || earlier instanceof BuiltIn
                                    ? " is built in."
                                    : " is also that of " + earlier.getClass().getName() + "."),
                    "Give it another, or remove the provider.");
        }
    }

    private static ThreadContextSnapshot using(ClassLoader loader) {
        return () -> ApplicationThread.of(loader)::close;
    }

    private static ThreadContextSnapshot actingAs(Callers callers, Caller caller) {
        return () -> callers.actAs(caller)::close;
    }

    /** A stage runs on whichever thread completes its future, and that may be serving another user. */
    private static ThreadContextSnapshot withoutOthersBeans() {
        WeakReference<@Nullable ContextState> own = new WeakReference<>(ContextState.current());
        return () -> ContextState.current() == own.get() ? NOTHING.begin() : ContextState.enterNone()::close;
    }

    /** In the order in which they are put on a thread. */
    Map<String, ThreadContextProvider> all() {
        return providers;
    }

    private record BuiltIn(
            String type, Supplier<ThreadContextSnapshot> current, Supplier<ThreadContextSnapshot> cleared)
            implements ThreadContextProvider {
        @Override
        public ThreadContextSnapshot currentContext(Map<String, String> properties) {
            return current.get();
        }

        @Override
        public ThreadContextSnapshot clearedContext(Map<String, String> properties) {
            return cleared.get();
        }

        @Override
        public String getThreadContextType() {
            return type;
        }
    }
}

package dev.graft.internal.weld.shortcut;

import dev.graft.internal.loading.Invocations;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Calls one method. That begins with reflection. A method that is called often gets a class of its own, through which the
 * JIT compiler can inline it, and which needs no array for a single argument.
 */
final class MethodInvoker {
    /** A class takes some milliseconds to make, which a method that is seldom called would never save. */
    static final int CALLS_BY_REFLECTION = 1000;

    private static final Logger LOG = Logger.getLogger("dev.graft");

    private final Method method;
    private final boolean oneArgument;

    // Threads may miss each other's writes, which only delays the class or makes a second one.
    private int calls;
    private @Nullable CompiledCall compiled;

    private MethodInvoker(Method method, boolean oneArgument) {
        this.method = method;
        this.oneArgument = oneArgument;
    }

    /** For an accessible method, whose arguments are given as an array. */
    static MethodInvoker withArguments(Method method) {
        return new MethodInvoker(method, false);
    }

    /** For an accessible method with one parameter, whose argument is given as it is. */
    static MethodInvoker withOneArgument(Method method) {
        return new MethodInvoker(method, true);
    }

    /** Throws what {@link Invocations#invoke} would. */
    @Nullable
    Object invoke(Object target, @Nullable Object arguments) throws Exception {
        CompiledCall direct = compiled;
        if (direct == null) {
            return reflect(target, arguments);
        }
        try {
            return direct.call(target, arguments);
        } catch (Throwable thrown) {
            throw explain(thrown);
        }
    }

    private static Exception explain(Throwable thrown) {
        if (thrown instanceof InvocationTargetException wrapper) {
            return Invocations.thrownBy(wrapper);
        }
        if (thrown instanceof Error error) {
            throw error;
        }
        // The method has not run: an interceptor has put something else into the array of its arguments.
        return new IllegalArgumentException("argument type mismatch", thrown);
    }

    private @Nullable Object reflect(Object target, @Nullable Object arguments) throws Exception {
        if (calls <= CALLS_BY_REFLECTION && ++calls == CALLS_BY_REFLECTION) {
            compile();
        }
        return Invocations.invoke(method, target, oneArgument ? new Object[] {arguments} : (Object[]) arguments);
    }

    private void compile() {
        try {
            compiled = CompiledCall.of(method, oneArgument);
        } catch (ReflectiveOperationException | IOException | RuntimeException | LinkageError e) {
            LOG.log(Level.FINE, e, () -> "Graft goes on calling " + method + " by reflection");
        }
    }

    boolean isCompiled() {
        return compiled != null;
    }
}

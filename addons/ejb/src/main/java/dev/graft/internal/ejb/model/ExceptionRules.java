package dev.graft.internal.ejb.model;

import dev.graft.internal.ejb.descriptor.EjbJar;
import dev.graft.internal.ejb.descriptor.Values;
import dev.graft.internal.problem.Problems;
import jakarta.ejb.ApplicationException;
import java.lang.reflect.Method;
import java.rmi.RemoteException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells the application's exceptions from those of the system. */
public final class ExceptionRules {
    /** What an exception means. */
    public enum Verdict {
        COMMITS,
        ROLLS_BACK,
        SYSTEM
    }

    private final Map<Class<?>, Rule> ofXml = new HashMap<>();

    public ExceptionRules(EjbJar jar, ClassLoader loader) {
        Problems.collect(jar.assembly("application-exception"), element -> {
            Class<?> type = Values.type(element, "exception-class", loader);
            Rule annotated = Objects.requireNonNullElse(annotated(type), new Rule(false, true));
            ofXml.put(
                    type,
                    new Rule(
                            Values.flag(element, "rollback", annotated.rollback()),
                            Values.flag(element, "inherited", annotated.inherited())));
        });
    }

    private static @Nullable Rule annotated(Class<?> type) {
        ApplicationException declared = type.getDeclaredAnnotation(ApplicationException.class);
        return declared == null ? null : new Rule(declared.rollback(), declared.inherited());
    }

    /** {@code called} is the method of the view, which has to declare a checked exception. */
    public Verdict of(Throwable thrown, Method called) {
        boolean unchecked = thrown instanceof RuntimeException;
        if (!(thrown instanceof Exception)
                || thrown instanceof RemoteException
                || (!unchecked
                        && Arrays.stream(called.getExceptionTypes()).noneMatch(type -> type.isInstance(thrown)))) {
            return Verdict.SYSTEM;
        }
        for (Class<?> type = thrown.getClass(); type != null; type = type.getSuperclass()) {
            Rule rule = ofXml.containsKey(type) ? ofXml.get(type) : annotated(type);
            if (rule != null) {
                if (type != thrown.getClass() && !rule.inherited()) {
                    break;
                }
                return rule.rollback() ? Verdict.ROLLS_BACK : Verdict.COMMITS;
            }
        }
        return unchecked ? Verdict.SYSTEM : Verdict.COMMITS;
    }

    private record Rule(boolean rollback, boolean inherited) {}
}

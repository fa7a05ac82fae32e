package dev.graft.internal.ejb.model;

import dev.graft.internal.ejb.descriptor.MethodPattern;
import dev.graft.internal.xml.XmlElement;
import dev.graft.spi.ProblemException;
import jakarta.ejb.AfterBegin;
import jakarta.ejb.AfterCompletion;
import jakarta.ejb.BeforeCompletion;
import jakarta.ejb.SessionSynchronization;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The methods by which a stateful bean hears of its transactions. Each may be missing.
 *
 * @param afterBegin called before its first method in a transaction
 * @param beforeCompletion called before the commit
 * @param afterCompletion called with the outcome
 */
public record LifecycleMethods(
        @Nullable Method afterBegin,
        @Nullable Method beforeCompletion,
        @Nullable Method afterCompletion) {
    public static LifecycleMethods of(BeanDefinition<?> bean) {
        LifecycleMethods found = new LifecycleMethods(
                find(bean, AfterBegin.class, "after-begin-method", "afterBegin"),
                find(bean, BeforeCompletion.class, "before-completion-method", "beforeCompletion"),
                find(bean, AfterCompletion.class, "after-completion-method", "afterCompletion", boolean.class));
        if (!found.equals(new LifecycleMethods(null, null, null))
                && (!bean.isStateful() || bean.managesTransactions())) {
            throw new ProblemException(
                    bean.toString(),
                    "Only a @Stateful bean whose transactions the container manages is told of them.",
                    "Remove its session synchronization, or register with the TransactionSynchronizationRegistry.");
        }
        return found;
    }

    private static @Nullable Method find(
            BeanDefinition<?> bean,
            Class<? extends Annotation> annotation,
            String element,
            String ofInterface,
            Class<?>... parameters) {
        Predicate<Method> fits = method -> Arrays.equals(method.getParameterTypes(), parameters);
        XmlElement named = bean.xml().child(element);
        Set<Method> found = new HashSet<>(
                named != null
                        ? new MethodPattern(named).select(bean.methods().all(), bean.getBeanClass())
                        : bean.methods().with(annotation));
        if (SessionSynchronization.class.isAssignableFrom(bean.getBeanClass())) {
            bean.methods().all().stream()
                    .filter(fits)
                    .filter(method -> method.getName().equals(ofInterface))
                    .forEach(found::add);
        }
        if (found.size() > 1 || !found.stream().allMatch(fits)) {
            throw new ProblemException(
                    bean.toString(),
                    "It has more than one @" + annotation.getSimpleName()
                            + " method, or one with the wrong parameters.",
                    "Keep one, with " + (parameters.length == 0 ? "no parameter." : "one boolean."));
        }
        return found.stream().findAny().orElse(null);
    }
}

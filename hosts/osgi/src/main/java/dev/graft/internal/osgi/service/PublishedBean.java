package dev.graft.internal.osgi.service;

import dev.graft.internal.diagnostics.Names;
import dev.graft.internal.osgi.call.ContainerEntry;
import dev.graft.internal.osgi.call.ForwardingHandler;
import dev.graft.internal.osgi.loading.ProxyLoader;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.weld.JavaTypes;
import dev.graft.osgi.Publish;
import dev.graft.osgi.ServiceUnavailableException;
import dev.graft.spi.ProblemException;
import jakarta.enterprise.context.ConversationScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import java.io.Serializable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/** One bean as a service. */
final class PublishedBean extends ForwardingHandler {
    private final ReentrantLock creating = new ReentrantLock();
    private final Bean<?> bean;
    private final String name;
    private final BeanManager manager;
    private final ContainerEntry calls;

    /** The interfaces that it is registered under, each with its type among those of the bean. */
    private final Map<Class<?>, Type> types = new TreeMap<>(Comparator.comparing(Class::getName));

    private final Map<String, Object> properties;
    private final Object service;
    private final CreationalContext<?> creation;

    /** A client proxy for each interface, or the one instance of a bean that has none. */
    private final Map<Class<?>, Object> targets = new ConcurrentHashMap<>();

    private final Set<Thread> callers = ConcurrentHashMap.newKeySet();

    /** Throws the problems of a declaration that is wrong. */
    PublishedBean(Bean<?> bean, Publish declared, BeanManager manager, ContainerEntry calls) {
        this.bean = bean;
        this.name = Names.of(bean);
        this.manager = manager;
        this.calls = calls;
        if (bean.getScope() == SessionScoped.class || bean.getScope() == ConversationScoped.class) {
            throw new ProblemException(
                    name,
                    "It is published, but a call to a service has no context for @"
                            + bean.getScope().getSimpleName() + ".",
                    "Make it @ApplicationScoped or @RequestScoped.");
        }
        chooseTypes(List.of(declared.value()));
        this.properties = ServiceProperties.read(List.of(declared.properties()), name);
        this.service = ProxyLoader.proxy(List.copyOf(types.keySet()), this);
        this.creation = manager.createCreationalContext(bean);
    }

    private void chooseTypes(List<Class<?>> named) {
        for (Type type : bean.getTypes()) {
            Class<?> raw = JavaTypes.raw(type);
            boolean wanted =
                    named.isEmpty() ? raw != Serializable.class && raw != Cloneable.class : named.contains(raw);
            if (wanted && raw.isInterface() && !raw.isSealed() && Modifier.isPublic(raw.getModifiers())) {
                types.put(raw, type);
            }
        }
        Problems.collect(named, type -> {
            if (!types.containsKey(type)) {
                throw new ProblemException(
                        name,
                        "It is to be published as " + type.getName() + ", which is not one of its public interfaces.",
                        "Name a public interface that it implements, and that is not sealed.");
            }
        });
        if (types.isEmpty()) {
            throw new ProblemException(
                    name,
                    "It is published, but has no public interface to be registered under.",
                    "Let it implement one, from a package that its callers import.");
        }
    }

    ServiceRegistration<?> registerIn(BundleContext bundle) {
        return bundle.registerService(
                types.keySet().stream().map(Class::getName).toArray(String[]::new),
                service,
                FrameworkUtil.asDictionary(properties));
    }

    @Override
    protected @Nullable Object forward(Method method, Object @Nullable [] arguments)
            throws IllegalAccessException, InvocationTargetException {
        try (ContainerEntry.Call call = calls.begin()) {
            if (call == null) {
                throw new ServiceUnavailableException("The service " + name + " has stopped with its bundle.");
            }
            boolean outermost = callers.add(Thread.currentThread());
            try {
                return method.invoke(targetFor(method.getDeclaringClass()), arguments);
            } finally {
                if (outermost) {
                    callers.remove(Thread.currentThread());
                }
            }
        }
    }

    Object service() {
        return service;
    }

    boolean isCalledByThisThread() {
        return callers.contains(Thread.currentThread());
    }

    private Object targetFor(Class<?> declaring) {
        Class<?> key = manager.isNormalScope(bean.getScope()) ? declaring : Object.class;
        Object known = targets.get(key);
        return known != null ? known : create(key, declaring);
    }

    private Object create(Class<?> key, Class<?> declaring) {
        creating.lock();
        try {
            Object target = targets.get(key);
            if (target == null) {
                Type type = types.entrySet().stream()
                        .filter(each -> declaring.isAssignableFrom(each.getKey()))
                        .findFirst()
                        .orElseThrow()
                        .getValue();
                target = manager.getReference(bean, type, creation);
                targets.put(key, target);
            }
            return target;
        } finally {
            creating.unlock();
        }
    }

    /** Destroys the instance of a dependent bean. */
    void release() {
        creation.release();
        targets.clear();
    }

    @Override
    public String toString() {
        return "The service " + name;
    }
}

package dev.graft.internal.ejb.names;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.graft.internal.ejb.bean.Component;
import dev.graft.internal.ejb.bean.RunningSessionBeans;
import dev.graft.internal.ejb.descriptor.Values;
import dev.graft.internal.ejb.model.BeanDefinition;
import dev.graft.internal.ejb.model.DeploymentProblems;
import dev.graft.internal.ejb.timer.BeanTimerService;
import dev.graft.internal.naming.Namespace;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import jakarta.ejb.EJBContext;
import jakarta.ejb.TimerService;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JNDI names of an application's session beans, and the names that its beans and descriptors declare. */
public final class Environment {
    private final Namespace jndi;
    private final String module;
    private final RunningSessionBeans components;
    private final DeploymentProblems findings;
    private final Map<String, Entry> entries = new ConcurrentHashMap<>();
    private final Queue<Runnable> checks = new ConcurrentLinkedQueue<>();
    private final Set<String> ofDescriptors = new HashSet<>();
    private volatile boolean complete;

    public Environment(Namespace jndi, String module, RunningSessionBeans components, DeploymentProblems findings) {
        this.jndi = jndi;
        this.module = module;
        this.components = components;
        this.findings = findings;
        for (Component component : components.all()) {
            namesOf(component.definition())
                    .forEach((name, view) -> findings.note(() -> declare(
                            name,
                            view,
                            new BeanView(component, view),
                            component.definition().toString())));
        }
        jndi.publish("java:module/ModuleName", String.class, module);
        jndi.publish("java:app/AppName", String.class, module);
        jndi.publish("java:comp/EJBContext", EJBContext.class, new BeanContext(null));
        jndi.publish("java:comp/TimerService", TimerService.class, new BeanTimerService(null));
    }

    /** The portable names of a bean, each with its view. */
    public Map<String, Class<?>> namesOf(BeanDefinition<?> bean) {
        Map<String, Class<?>> names = new LinkedHashMap<>();
        for (String scope : List.of("java:global/" + module + "/", "java:app/" + module + "/", "java:module/")) {
            Class<?> only = bean.views().only();
            if (only != null) {
                names.put(scope + bean.getEjbName(), only);
            }
            bean.views().all().forEach(view -> names.put(scope + bean.getEjbName() + "!" + view.getName(), view));
        }
        return names;
    }

    /** Gives a full name its value. Two declarations of a name have to give equal sources. */
    void declare(String name, Class<?> type, Supplier<Object> source, String where) {
        Entry earlier = entries.putIfAbsent(name, new Entry(source, where));
        if (earlier == null) {
            if (source instanceof Constant) {
                jndi.publish(name, type, source.get());
            } else {
                jndi.publishEachTime(name, type, source);
            }
        } else if (!earlier.source().equals(source)) {
            throw new ProblemException(
                    where,
                    earlier.where() + " gives the name " + Text.plain(name)
                            + " another value, and all beans of a WAR share their names.",
                    "Rename one of them.");
        }
    }

    /** The same, for a name that the server or another declaration may have already. */
    void offer(String name, Class<?> type, Supplier<Object> source, String where) {
        if (find(name) == null) {
            declare(name, type, source, where);
        }
    }

    /** What has been declared under a full name, or null. */
    @Nullable
    Supplier<Object> declared(String name) {
        Entry entry = entries.get(name);
        return entry == null ? null : entry.source();
    }

    /** Notes that a descriptor has declared a name, which then counts whatever an annotation says of it. */
    void markAsOfDescriptor(String name) {
        ofDescriptors.add(name);
    }

    /** What a descriptor has declared under a full name, or null. */
    @Nullable
    Supplier<Object> ofDescriptor(String name) {
        return ofDescriptors.contains(name) ? declared(name) : null;
    }

    /** What has been declared under a name, or else what the server has. Jetty has the resources of the whole server under their plain names. */
    @Nullable
    Supplier<Object> find(String name) {
        Supplier<Object> own = declared(Namespace.absolute(name));
        return own != null
                ? own
                : Stream.of(Namespace.absolute(name), name)
                        .distinct()
                        .filter(each -> jndi.lookUp(each) != null)
                        .findFirst()
                        .<Supplier<Object>>map(each -> () -> requireNonNull(jndi.lookUp(each), each))
                        .orElse(null);
    }

    /** What a name will lead to. If that is nothing once all names are known, the start fails. */
    Supplier<Object> alias(String name, String where) {
        Supplier<Object> own = declared(Namespace.absolute(name));
        if (own != null) {
            return own;
        }
        Alias alias = new Alias(this, name);
        whenComplete(() -> {
            if (!leadsSomewhere(name, 0)) {
                throw new ProblemException(
                        where,
                        "Nothing has the name " + Text.quoted(name) + ".",
                        "Correct it. A session bean is at java:module/<bean> or java:global/" + Text.plain(module)
                                + "/<bean>, with !<interface> if it has several views.");
            }
        });
        return alias;
    }

    private boolean leadsSomewhere(String name, int steps) {
        Supplier<Object> found = find(name);
        return found instanceof Alias alias
                ? steps < entries.size() && leadsSomewhere(alias.name(), steps + 1)
                : found != null;
    }

    /** Runs a check at the end of the start, or now if that is past. */
    void whenComplete(Runnable check) {
        if (complete) {
            check.run();
        } else {
            checks.add(check);
        }
    }

    /** Says that all names are known. */
    public void complete() {
        complete = true;
        for (Runnable check = checks.poll(); check != null; check = checks.poll()) {
            findings.note(check);
        }
    }

    /** The one bean that has a view. {@code beanName} may be empty, and {@code type} may be {@code Object} if it is not. */
    BeanView resolve(Class<?> type, String beanName, String where) {
        String name = Values.beanName(beanName);
        List<BeanView> named = components.all().stream()
                .filter(each -> name.isEmpty() || each.definition().getEjbName().equals(name))
                .flatMap(each -> each.definition().views().all().stream().map(view -> new BeanView(each, view)))
                .toList();
        List<BeanView> exact =
                named.stream().filter(view -> view.type() == type).toList();
        List<BeanView> found = !exact.isEmpty()
                ? exact
                : named.stream()
                        .filter(view -> type.isAssignableFrom(view.type()))
                        .toList();
        if (found.isEmpty()) {
            throw unresolved(type, name, named, where);
        }
        if (found.stream().map(BeanView::component).distinct().count() > 1) {
            throw new ProblemException(
                    where,
                    "Several session beans are a " + type.getName() + ": "
                            + found.stream().map(BeanView::toString).distinct().collect(joining(", ")) + ".",
                    "Choose one, as in @EJB(beanName = \""
                            + found.get(0).component().definition().getEjbName() + "\").");
        }
        return found.get(0);
    }

    private static ProblemException unresolved(Class<?> type, String name, List<BeanView> named, String where) {
        if (!name.isEmpty() && named.isEmpty()) {
            return new ProblemException(
                    where,
                    "There is no session bean " + Text.quoted(name) + ".",
                    "Give the bean's name, which by default is the simple name of its class.");
        }
        return named.stream()
                .filter(view -> !name.isEmpty()
                        || type.isAssignableFrom(view.component().definition().getBeanClass()))
                .findFirst()
                .map(view -> new ProblemException(
                        where,
                        type.getName() + " is no view of " + view + ".",
                        "Use " + view.type().getName() + ", or give the bean "
                                + (type.isInterface() ? "@Local(" + type.getSimpleName() + ".class)." : "@LocalBean.")))
                .orElseGet(() -> new ProblemException(
                        where,
                        "No session bean is a " + type.getName() + ".",
                        "Annotate its class with @Stateless, @Stateful or @Singleton, or use @Inject."));
    }

    /** The bean that gives itself a mapped name, or the empty string. */
    String beanMappedTo(String mappedName) {
        return components.all().stream()
                .map(Component::definition)
                .filter(bean -> bean.mappedName().equals(mappedName))
                .map(BeanDefinition::getEjbName)
                .findFirst()
                .orElse("");
    }

    private record Entry(Supplier<Object> source, String where) {}

    private record Alias(Environment environment, String name) implements Supplier<Object> {
        @Override
        public Object get() {
            return requireNonNull(environment.find(name), name).get();
        }
    }
}

package dev.graft.internal.ejb.bean;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.ejb.call.BeanInstance;
import dev.graft.internal.ejb.call.Workers;
import dev.graft.internal.ejb.model.BeanDefinition;
import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.problem.Causes;
import dev.graft.internal.text.Text;
import dev.graft.internal.weld.ejb.SessionBeanFactory;
import dev.graft.spi.ProblemException;
import jakarta.ejb.NoSuchEJBException;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The session beans of one application, from its start to its stop. */
public final class RunningSessionBeans {
    private static final long SWEEP_MILLIS = 500;

    private final SessionBeanServices services;
    private final Map<String, Component> byName = new LinkedHashMap<>();

    /** The latest first. */
    private final Deque<SingletonComponent> singletons = new ConcurrentLinkedDeque<>();

    private volatile Runnable stopSweeper = () -> {};

    public RunningSessionBeans(SessionBeanServices services) {
        this.services = services;
    }

    public void add(BeanDefinition<?> bean, Supplier<SessionBeanFactory<?>> blueprint) {
        Component component =
                switch (bean.kind()) {
                    case STATELESS -> new StatelessComponent(bean, services, blueprint);
                    case STATEFUL -> new StatefulComponent(bean, services, blueprint);
                    case SINGLETON -> new SingletonComponent(bean, services, blueprint, this);
                };
        byName.put(bean.getEjbName(), component);
    }

    public Collection<Component> all() {
        return byName.values();
    }

    public @Nullable Component find(String name) {
        return byName.get(name);
    }

    SingletonComponent singleton(String name) {
        return (SingletonComponent) requireNonNull(byName.get(name));
    }

    void started(SingletonComponent singleton) {
        singletons.push(singleton);
    }

    /** Makes the {@code @Startup} singletons, of those beans that {@code wanted} accepts. */
    public void start(Predicate<BeanDefinition<?>> wanted) {
        services.async().begin();
        all().forEach(Component::begin);
        List<StatefulComponent> timed = all().stream()
                .flatMap(each -> each instanceof StatefulComponent stateful && stateful.idleMillis() >= 0
                        ? Stream.of(stateful)
                        : Stream.of())
                .toList();
        if (!timed.isEmpty()) {
            CountDownLatch stopping = new CountDownLatch(1);
            Workers sweeper = new Workers("graft-stateful", 1, 1, services.loader());
            sweeper.execute(() -> sweep(timed, stopping));
            stopSweeper = () -> {
                stopping.countDown();
                List<Runnable> unused = sweeper.stop();
            };
        }
        for (Component each : all()) {
            if (each instanceof SingletonComponent singleton
                    && each.definition().startsEagerly()
                    && wanted.test(each.definition())) {
                start(singleton);
            }
        }
    }

    private static void start(SingletonComponent singleton) {
        try {
            BeanInstance unused = singleton.instance();
        } catch (NoSuchEJBException e) {
            ProblemException problems = new ProblemException(
                    singleton.definition().toString(),
                    "This @Startup singleton cannot start: "
                            + Text.plain(Causes.rootOf(e).toString()),
                    "Correct it. The stack trace follows this report.");
            problems.initCause(e);
            throw problems;
        }
    }

    private static void sweep(List<StatefulComponent> timed, CountDownLatch stopping) {
        try {
            while (!stopping.await(SWEEP_MILLIS, TimeUnit.MILLISECONDS)) {
                timed.forEach(each -> Callbacks.runAndLog(
                        "Ending the idle instances of " + each.definition(), each::endIdleInstances));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Ends the asynchronous calls, and then destroys the instances. A bean that is called after this makes another. */
    public void windDown() {
        services.async().stop();
        stopSweeper.run();
        all().stream().filter(each -> each.definition().isStateful()).forEach(Component::destroyInstances);
        for (SingletonComponent next = singletons.poll(); next != null; next = singletons.poll()) {
            next.destroyInstances();
        }
        all().stream().filter(each -> each.definition().isStateless()).forEach(Component::destroyInstances);
    }

    public void stop() {
        windDown();
        all().forEach(Component::refuseCalls);
        windDown();
    }
}

package dev.graft.internal.ejb.bean;

import dev.graft.internal.ejb.call.BeanInstance;
import dev.graft.internal.ejb.call.Step;
import dev.graft.internal.ejb.model.BeanDefinition;
import dev.graft.internal.ejb.model.MethodRules;
import dev.graft.internal.weld.ejb.SessionBeanFactory;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A stateless bean. A call takes an idle instance or makes one, so it never waits. */
final class StatelessComponent extends SharedComponent {
    private final Deque<BeanInstance> idle = new ConcurrentLinkedDeque<>();

    StatelessComponent(
            BeanDefinition<?> definition, SessionBeanServices services, Supplier<SessionBeanFactory<?>> blueprint) {
        super(definition, services, blueprint);
    }

    @Override
    Step withInstance(MethodRules rules, Step next) {
        // The next caller would see this one's request.
        boolean pooled = !definition().takesRequestValues();
        return call -> {
            BeanInstance instance = idle.poll();
            if (instance == null) {
                instance = operations().blueprint().newInstance();
                operations().create(call.self(), instance);
            }
            try {
                return next.run(call.on(instance));
            } finally {
                giveBack(instance, call.hasFailed(), pooled);
            }
        };
    }

    private void giveBack(BeanInstance instance, boolean failed, boolean pooled) {
        if (failed) {
            instance.release();
        } else if (pooled) {
            idle.push(instance);
        } else {
            operations().destroy(newReference(), instance);
        }
        if (isStopped()) {
            destroyInstances();
        }
    }

    /** Only those that are idle now: a {@code @PreDestroy} that calls this bean makes another. */
    @Override
    void destroyInstances() {
        List<BeanInstance> ending =
                Stream.generate(idle::poll).takeWhile(Objects::nonNull).toList();
        ending.forEach(instance -> operations().destroy(newReference(), instance));
    }

    @Override
    public String instancesInWords() {
        return idle.size() + " idle";
    }
}

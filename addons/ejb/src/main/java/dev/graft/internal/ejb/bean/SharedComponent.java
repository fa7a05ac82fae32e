package dev.graft.internal.ejb.bean;

import dev.graft.internal.ejb.model.BeanDefinition;
import dev.graft.internal.ejb.view.Target;
import dev.graft.internal.weld.ejb.SessionBeanFactory;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A bean that is the same to all its clients. */
abstract class SharedComponent extends Component {
    private final Map<Class<?>, Object> views = new ConcurrentHashMap<>();

    SharedComponent(
            BeanDefinition<?> definition, SessionBeanServices services, Supplier<SessionBeanFactory<?>> blueprint) {
        super(definition, services, blueprint);
    }

    @Override
    public final Target newReference() {
        return new SharedReference(this);
    }

    final <V> V view(@Nullable Class<V> type) {
        return view(newReference(), type, views);
    }
}

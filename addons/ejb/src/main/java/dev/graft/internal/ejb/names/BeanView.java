package dev.graft.internal.ejb.names;

import dev.graft.internal.ejb.bean.Component;
import java.util.function.Supplier;

/** One view of one bean. Each call of {@link #get} is a look-up, so for a stateful bean it makes an instance. */
record BeanView(Component component, Class<?> type) implements Supplier<Object> {
    @Override
    public Object get() {
        return component.newReference().getBusinessObject(type);
    }

    @Override
    public String toString() {
        return component.definition().toString();
    }
}

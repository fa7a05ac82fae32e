package dev.graft.internal.ejb;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.addon.EndpointBeans;
import dev.graft.internal.ejb.bean.Component;
import dev.graft.internal.ejb.bean.RunningSessionBeans;
import dev.graft.internal.ejb.model.Views;
import dev.graft.internal.ejb.view.Target;
import dev.graft.internal.ejb.view.ViewHandler;
import java.util.HashMap;
import java.util.Map;
import javax.naming.Reference;

/** Has a WebSocket endpoint that is a session bean called as one. A stateful one has an instance for each connection. */
record SocketEndpoints(Map<Class<?>, Component> beans) implements EndpointBeans {
    static SocketEndpoints among(RunningSessionBeans components) {
        Map<Class<?>, Component> beans = new HashMap<>();
        components.all().stream()
                .filter(each -> Views.isSocketEndpoint(each.definition().getBeanClass()))
                .forEach(each -> beans.putIfAbsent(each.definition().getBeanClass(), each));
        return new SocketEndpoints(beans);
    }

    @Override
    public boolean includes(Class<?> type) {
        return beans.containsKey(type);
    }

    @Override
    public Reference newReference(Class<?> type) {
        Component bean = requireNonNull(beans.get(type));
        Target target = bean.newReference();
        return new Reference(ViewHandler.of(target, type), bean.definition().isStateful() ? target::remove : () -> {});
    }
}

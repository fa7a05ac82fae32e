package dev.graft.internal.webprofile.rest;

import dev.graft.internal.state.Lazy;
import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Configuration;
import jakarta.ws.rs.core.FeatureContext;
import java.util.Map;
import java.util.function.Consumer;
import org.glassfish.jersey.model.internal.CommonConfig;
import org.glassfish.jersey.model.internal.ComponentBag;

/** Puts objects of CDI's in place of the classes that the application's dynamic features have registered for a method. Each class has one, since Jersey may model a sub-resource anew for each request. */
record DynamicProviders(RestBeans beans, Consumer<Runnable> atStop, Map<Class<?>, Lazy<Object>> made)
        implements DynamicFeature {
    @Override
    public void configure(ResourceInfo method, FeatureContext context) {
        Configuration registered = context.getConfiguration();
        if (!(context instanceof CommonConfig own)
                || registered.getClasses().stream().allMatch(type -> beans.of(type) == null)) {
            return;
        }
        // A registration cannot be taken back, so all are made anew.
        CommonConfig changed = new CommonConfig(RuntimeType.SERVER, ComponentBag.INCLUDE_ALL)
                .setProperties(registered.getProperties());
        registered
                .getInstances()
                .forEach(provider -> changed.register(provider, registered.getContracts(provider.getClass())));
        for (Class<?> type : registered.getClasses()) {
            RestBeans.Maker maker = beans.of(type);
            if (maker == null) {
                changed.register(type, registered.getContracts(type));
            } else {
                changed.register(
                        made.computeIfAbsent(type, key -> new Lazy<>(() -> maker.make(atStop)))
                                .get(),
                        registered.getContracts(type));
            }
        }
        own.loadFrom(changed);
    }
}

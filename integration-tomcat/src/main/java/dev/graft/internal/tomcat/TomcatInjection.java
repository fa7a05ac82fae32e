package dev.graft.internal.tomcat;

import dev.graft.internal.component.ServerInjection;
import jakarta.enterprise.inject.CreationException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.naming.Context;
import javax.naming.NamingException;
import org.apache.catalina.core.DefaultInstanceManager;
import org.apache.catalina.core.NamingContextListener;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.deploy.NamingResourcesImpl;
import org.apache.tomcat.util.descriptor.web.Injectable;
import org.apache.tomcat.util.descriptor.web.InjectionTarget;
import org.jspecify.annotations.Nullable;

/** Tomcat's own resource injection and class checks, without the lifecycle calls that it ties to them. */
final class TomcatInjection implements ServerInjection {
    private final StandardContext context;
    private @Nullable ResourcesOnly resources;

    TomcatInjection(StandardContext context) {
        this.context = context;
    }

    /** Loads a class as Tomcat does for a component, which refuses its privileged servlets to an ordinary context. */
    Class<?> load(String className) throws ClassNotFoundException {
        return resources().load(className);
    }

    @Override
    public void injectResources(Object instance, Class<?> declared) {
        try {
            resources().newInstance(instance);
        } catch (ReflectiveOperationException | NamingException e) {
            throw new CreationException("Tomcat cannot inject the resources of " + declared.getName(), e);
        }
    }

    @Override
    public List<String> postConstructMethods(Class<?> type) {
        return Stream.ofNullable(context.findPostConstructMethod(type.getName()))
                .toList();
    }

    @Override
    public List<String> preDestroyMethods(Class<?> type) {
        return Stream.ofNullable(context.findPreDestroyMethod(type.getName())).toList();
    }

    private synchronized ResourcesOnly resources() {
        if (resources == null) {
            NamingContextListener naming = context.isUseNaming() ? context.getNamingContextListener() : null;
            resources = new ResourcesOnly(naming == null ? null : naming.getEnvContext(), injectionTargets(), context);
        }
        return resources;
    }

    /** The JNDI name for each member of each class that web.xml names as an injection target. */
    private Map<String, Map<String, String>> injectionTargets() {
        NamingResourcesImpl declared = context.getNamingResources();
        Map<String, Map<String, String>> byClass = new HashMap<>();
        List<Injectable[]> kinds = List.of(
                declared.findEnvironments(),
                declared.findResources(),
                declared.findResourceEnvRefs(),
                declared.findMessageDestinationRefs(),
                declared.findEjbs(),
                declared.findLocalEjbs(),
                declared.findServices());
        kinds.stream().flatMap(Arrays::stream).forEach(resource -> {
            for (InjectionTarget target : resource.getInjectionTargets()) {
                byClass.computeIfAbsent(target.getTargetClass(), type -> new HashMap<>())
                        .put(target.getTargetName(), resource.getName());
            }
        });
        return byClass;
    }

    private static final class ResourcesOnly extends DefaultInstanceManager {
        ResourcesOnly(@Nullable Context names, Map<String, Map<String, String>> targets, StandardContext context) {
            super(names, targets, context, StandardContext.class.getClassLoader());
        }

        Class<?> load(String className) throws ClassNotFoundException {
            return loadClassMaybePrivileged(className, classLoader);
        }

        @Override
        protected void postConstruct(Object instance, Class<?> type) {}
    }
}

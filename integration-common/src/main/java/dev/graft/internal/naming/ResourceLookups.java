package dev.graft.internal.naming;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.application.ApplicationServices;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.weld.JavaTypes;
import dev.graft.spi.ResourcePoint;
import jakarta.annotation.Resource;
import jakarta.enterprise.inject.CreationException;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.DefinitionException;
import jakarta.enterprise.inject.spi.InjectionPoint;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.naming.NoInitialContextException;
import org.jboss.weld.injection.spi.ResourceInjectionServices;
import org.jboss.weld.injection.spi.ResourceReferenceFactory;
import org.jboss.weld.injection.spi.helpers.SimpleResourceReference;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** Serves {@code @Resource} in beans and on producer fields from the server's JNDI, when the bean is created. */
public final class ResourceLookups implements ResourceInjectionServices {
    private static final String ENV = "java:comp/env/";

    private final ClassLoader loader;
    private final ApplicationServices services;
    private final Supplier<BeanManager> manager;

    public ResourceLookups(ClassLoader loader, ApplicationServices services, Supplier<BeanManager> manager) {
        this.services = services;
        this.loader = loader;
        this.manager = manager;
    }

    @Override
    public ResourceReferenceFactory<Object> registerResourceInjectionPoint(InjectionPoint point) {
        if (point.getType() == BeanManager.class) {
            return () -> new SimpleResourceReference<>(manager.get());
        }
        ResourcePoint member = ResourcePoints.of(point);
        Supplier<Object> provided = services.get(ResourceProviders.class).forBean(member);
        Resource resource = requireNonNull(member.annotation(Resource.class));
        if (provided != null) {
            publishOwnName(member, resource, provided);
            return () -> new SimpleResourceReference<>(provided.get());
        }
        String name = resource.lookup().isEmpty() ? member.nameOr(resource.name()) : resource.lookup();
        String where = "@Resource " + member;
        if (member.annotation(Produces.class) != null) {
            checkType(point, name, resource.mappedName(), where);
        }
        Supplier<Object> found = () -> lookUp(name, resource.mappedName(), where);
        if (!resource.lookup().isEmpty() || !resource.mappedName().isEmpty()) {
            publishOwnName(member, resource, found);
        }
        return () -> new SimpleResourceReference<>(found.get());
    }

    /** The annotation also declares a name, by which other code can look the same resource up. */
    private void publishOwnName(ResourcePoint member, Resource resource, Supplier<Object> value) {
        services.get(Namespace.class)
                .publishIfFree(Namespace.absolute(member.nameOr(resource.name())), member.type(), value);
    }

    /** A producer field whose resource is of another type is a definition error. */
    private void checkType(InjectionPoint point, String name, String mappedName, String where) {
        Class<?> found;
        try {
            // Graft binds the manager's names later in the start.
            found = name.matches("(java:comp/(env/)?)?BeanManager")
                    ? WeldManager.class
                    : lookUp(name, mappedName, where).getClass();
        } catch (CreationException reportedWhenItIsUsed) {
            return;
        }
        if (!JavaTypes.boxed(JavaTypes.raw(point.getType())).isAssignableFrom(found)) {
            throw new DefinitionException(where + " is a " + point.getType().getTypeName() + ", but " + name + " is a "
                    + found.getName() + ". Change the type of the field, or the name of the resource.");
        }
    }

    @Override
    public ResourceReferenceFactory<Object> registerResourceInjectionPoint(
            @Nullable String name, @Nullable String mappedName) {
        return () -> new SimpleResourceReference<>(
                lookUp(Objects.toString(name, ""), Objects.toString(mappedName, ""), "@Resource"));
    }

    private Object lookUp(String name, String mappedName, String where) {
        // Jetty puts the resources of the whole server under their plain names, until web.xml refers to them.
        List<String> names = name.startsWith("java:") ? List.of(name) : List.of(ENV + name, name);
        NamingException first = null;
        try (ApplicationThread thread = ApplicationThread.of(loader)) {
            for (String each :
                    Stream.concat(names.stream(), Stream.of(mappedName)).toList()) {
                try {
                    if (!each.isEmpty()) {
                        return new InitialContext().lookup(each);
                    }
                } catch (NamingException e) {
                    first = first == null ? e : first;
                }
            }
        }
        String remedy = first instanceof NoInitialContextException
                ? "This server has no JNDI. Switch it on, or make the resource with a producer method."
                : "Declare it in web.xml or in the server's configuration.";
        throw new CreationException(where + " needs " + names.get(0) + ", which cannot be looked up. " + remedy, first);
    }

    @Override
    public void cleanup() {}
}

package dev.graft.internal.boot;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.access.AccessTable;
import dev.graft.internal.access.Restriction;
import dev.graft.internal.caller.RoleMapping;
import dev.graft.internal.component.ComponentInjector;
import dev.graft.internal.component.ServerInjection;
import dev.graft.internal.component.ServletMethods;
import dev.graft.internal.container.BootListener;
import dev.graft.internal.container.Host;
import dev.graft.internal.container.HostComponents;
import dev.graft.internal.container.StartInProgress;
import dev.graft.internal.container.WeldEngine;
import dev.graft.internal.settings.CoreSettings;
import dev.graft.internal.web.access.MechanismRestrictions;
import dev.graft.internal.web.builtin.HttpContextBeans;
import dev.graft.internal.web.builtin.ServletBeans;
import dev.graft.internal.web.request.ServletContextService;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.weld.bootstrap.spi.helpers.MetadataImpl;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** What each host with servlets adds to a container, on a server or on OSGi's whiteboard: the Servlet beans, and components. */
public abstract class ServletHost implements Host, BootListener, HostComponents {
    private @Nullable WebComponents components;

    /** The classes of the servlets, filters and listeners that are known by now. */
    protected abstract Stream<String> registeredClasses();

    /** Call it from {@link #prepare}. */
    protected final void prepareComponents(
            StartInProgress start, ServletContext context, ClassLoader loader, ServerInjection server) {
        if (ServletMethods.isNeededFor(start.discovered())) {
            start.engine().extensionsToStart().add(MetadataImpl.from(new ServletMethods()));
        }
        start.engine().services().add(BootListener.class, this);
        start.engine().services().add(HostComponents.class, this);
        start.engine().services().add(ServletContextService.class, new ServletContextService(context));
        AccessTable access = start.engine().services().get(AccessTable.class);
        if (!MechanismRestrictions.hasOwnSoteria(loader)) {
            MechanismRestrictions.declare(access, start.discovered());
        }
        if (!start.engine().services().get(RoleMapping.class).isEmpty()) {
            access.declare(new Restriction(
                    Restriction.Kind.ROLE_MAPPING,
                    "the setting " + CoreSettings.ROLE_MAPPING.key(),
                    "Graft cannot have this server map groups to roles.",
                    "Map them in the server's own configuration, and remove the setting."));
        }
        components = new WebComponents(this::registeredClasses, loader, server, start.discovered());
    }

    /** Only once the types of the beans have been found. */
    protected final ComponentInjector injector() {
        return requireNonNull(components).injector();
    }

    @Override
    public final List<Bean<?>> builtInBeans(WeldManager manager) {
        List<Bean<?>> beans = new ArrayList<>(ServletBeans.of(manager));
        beans.addAll(HttpContextBeans.of(manager));
        return beans;
    }

    @Override
    public final void typesFound(StartInProgress start) {
        requireNonNull(components).announce(start.engine().manager(), start.discovered());
    }

    @Override
    public final void beansDefined(WeldManager manager) {
        ServletBeans.addPrincipal(manager);
    }

    @Override
    public final void beansValidated(WeldEngine engine) {
        MechanismRestrictions.declareOtherBeans(engine.services().get(AccessTable.class), engine.manager());
        requireNonNull(components).rememberTypes(engine);
    }

    @Override
    public final List<Class<?>> componentClasses() {
        return requireNonNull(components).classes();
    }

    @Override
    public final void validate(Class<?> component) {
        injector().manages(component);
    }
}

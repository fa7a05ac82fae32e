package dev.graft.internal.tomcat;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.application.UndoSteps;
import dev.graft.internal.component.ComponentInjector;
import dev.graft.internal.component.ServerInjection;
import dev.graft.internal.loading.Classes;
import dev.graft.internal.server.Installation;
import dev.graft.internal.server.ServerAdapter;
import dev.graft.internal.web.addon.ServerAccess;
import dev.graft.internal.web.request.ServerBehaviour;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.MultipartConfig;
import java.net.URL;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.naming.NamingException;
import org.apache.catalina.Container;
import org.apache.catalina.ContainerListener;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleListener;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.WebResource;
import org.apache.catalina.WebResourceRoot;
import org.apache.catalina.Wrapper;
import org.apache.catalina.core.NamingContextListener;
import org.apache.catalina.core.StandardContext;
import org.apache.naming.ContextAccessController;
import org.apache.tomcat.InstanceManager;
import org.apache.tomcat.InstanceManagerBindings;
import org.jspecify.annotations.Nullable;

/** Connects one application's container to its Tomcat context. */
final class TomcatAdapter implements ServerAdapter {
    private final StandardContext context;
    private final TomcatBehaviour behaviour;
    private final TomcatInjection injection;
    private final UndoSteps undo = new UndoSteps("Taking Graft out of Tomcat");
    private @Nullable Installation installed;

    private TomcatAdapter(StandardContext context) {
        this.context = context;
        this.behaviour = new TomcatBehaviour(context);
        this.injection = new TomcatInjection(context);
    }

    static @Nullable ServerAdapter of(Object resources) {
        return resources instanceof WebResourceRoot root && root.getContext() instanceof StandardContext context
                ? new TomcatAdapter(context)
                : null;
    }

    @Override
    public @Nullable String archive() {
        return context.getOriginalDocBase() != null ? context.getOriginalDocBase() : context.getDocBase();
    }

    @Override
    public List<URL> classFolders() {
        return Arrays.stream(context.getResources().getResources("/WEB-INF/classes"))
                .filter(folder -> folder.isDirectory() && folder.getCanonicalPath() != null)
                .map(WebResource::getURL)
                .filter(Objects::nonNull)
                .toList();
    }

    @Override
    public String origin() {
        org.apache.catalina.Service service = Container.getService(context);
        return Stream.ofNullable(service)
                .flatMap(known -> Arrays.stream(known.findConnectors()))
                .filter(connector -> !connector.getProtocolHandlerClassName().contains(".ajp.")
                        && Math.max(connector.getLocalPort(), connector.getPortWithOffset()) > 0)
                .map(connector -> connector.getScheme() + "://localhost:"
                        + Math.max(connector.getLocalPort(), connector.getPortWithOffset()))
                .findFirst()
                .orElse("");
    }

    @Override
    public ServerBehaviour behaviour() {
        return behaviour;
    }

    @Override
    public ServerInjection injection() {
        return injection;
    }

    @Override
    public boolean writeNames(NameWriter writer) throws NamingException {
        NamingContextListener naming = context.getNamingContextListener();
        if (naming == null) {
            // The java:comp that the application sees is not its own.
            return false;
        }
        ContextAccessController.setWritable(naming.getName(), context.getNamingToken());
        try {
            writer.write();
            return true;
        } finally {
            ContextAccessController.setReadOnly(naming.getName());
        }
    }

    @Override
    public boolean endsWithApplication() {
        return context.getNamingContextListener() != null;
    }

    @Override
    public boolean convertsClasses() {
        return context.getLoader() instanceof org.apache.catalina.loader.WebappLoader loader
                && loader.getJakartaConverter() != null;
    }

    @Override
    public List<Object> givenComponents() {
        return Stream.<Object>concat(
                        Arrays.stream(context.findChildren())
                                .map(child -> ((org.apache.catalina.Wrapper) child).getServlet()),
                        Arrays.stream(context.findFilterDefs()).map(filter -> ListenerOrder.givenFor(filter)))
                .filter(Objects::nonNull)
                .toList();
    }

    @Override
    public List<String> listenerClasses() {
        return List.of(context.findApplicationListeners());
    }

    @Override
    public void install(Installation installation) {
        installed = installation;
        FacesClasses.lendTo(context);
        InstanceManager instances = new ComponentInstanceManager(
                context.getInstanceManager(), installation.components(), installation.runAs(), injection);
        context.setInstanceManager(instances);
        context.getServletContext().setAttribute(InstanceManager.class.getName(), instances);
        InstanceManagerBindings.bind(context.getLoader().getClassLoader(), instances);

        RequestValve valve = new RequestValve(context, installation, behaviour);
        valve.add();
        undo.push(valve::remove);

        // Tomcat builds its lists of listeners after the initializers, and a listener can add more, or filters.
        ListenerOrder arrangement = new ListenerOrder(context, installation, behaviour);
        ContainerListener afterEachListener = event -> {
            if (event.getType().equals("afterContextInitialized")) {
                arrangement.apply();
            }
        };
        context.addContainerListener(afterEachListener);
        undo.push(() -> context.removeContainerListener(afterEachListener));
        undo.push(arrangement::undo);
        undo.push(behaviour::uninstall);

        LifecycleListener ifNeverTold = event -> {
            if (event.getType().equals(Lifecycle.AFTER_STOP_EVENT)) {
                installation.stop().run();
            }
        };
        context.addLifecycleListener(ifNeverTold);
        undo.push(() -> context.removeLifecycleListener(ifNeverTold));
    }

    @Override
    public ServerAccess access() {
        return new TomcatAccess(context, undo::push);
    }

    @Override
    public void aroundStartEvents(Runnable events) throws ServletException {
        Initializers.runWebSocket(context.getServletContext());
        events.run();
    }

    @Override
    public void registrationsComplete() {
        behaviour.registrationsComplete();
        for (Container child : context.findChildren()) {
            if (child instanceof Wrapper servlet && servlet.getServletClass() != null) {
                complete(servlet, requireNonNull(installed));
            }
        }
    }

    private void complete(Wrapper servlet, Installation installation) {
        Servlet given = servlet.getServlet();
        if (given != null) {
            installation.components().adopt(given);
            if (installation.runAs().isNeededFor(given)) {
                servlet.setServlet(installation.runAs().wrap(given));
            }
        }
        // Tomcat looks for this on the class of the instance, and an intercepted subclass does not inherit it.
        Class<?> declared = given != null
                ? ComponentInjector.declaredClass(given)
                : Classes.find(servlet.getServletClass(), context.getLoader().getClassLoader());
        MultipartConfig multipart = declared == null ? null : declared.getAnnotation(MultipartConfig.class);
        if (multipart != null && servlet.getMultipartConfigElement() == null) {
            servlet.setMultipartConfigElement(new MultipartConfigElement(multipart));
        }
    }

    @Override
    public void whenStarted(Runnable action) {
        if (context.getState() == LifecycleState.STARTED) {
            action.run();
            return;
        }
        LifecycleListener started = event -> {
            if (event.getType().equals(Lifecycle.AFTER_START_EVENT)) {
                action.run();
            }
        };
        context.addLifecycleListener(started);
        undo.push(() -> context.removeLifecycleListener(started));
    }

    @Override
    public void uninstall() {
        undo.run();
    }
}

package dev.graft.internal.undertow;

import static java.util.Objects.requireNonNull;

import dev.graft.GraftInitializer;
import dev.graft.internal.component.ServerInjection;
import dev.graft.internal.loading.ApplicationThread;
import dev.graft.internal.server.Installation;
import dev.graft.internal.server.ServerAdapter;
import dev.graft.internal.state.ContextState;
import dev.graft.internal.web.addon.ServerAccess;
import dev.graft.internal.web.request.CrossContextDispatch;
import dev.graft.internal.web.request.DeferredEnds;
import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.web.request.ServerBehaviour;
import dev.graft.internal.web.session.SessionListeners;
import io.undertow.server.ExchangeCompletionListener;
import io.undertow.server.HttpServerExchange;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.ListenerInfo;
import io.undertow.servlet.api.ServletContainerInitializerInfo;
import io.undertow.servlet.api.ServletInfo;
import io.undertow.servlet.api.ThreadSetupHandler;
import io.undertow.servlet.core.ManagedListener;
import io.undertow.servlet.handlers.ServletRequestContext;
import io.undertow.servlet.spec.AsyncContextImpl;
import io.undertow.servlet.spec.ServletContextImpl;
import io.undertow.servlet.util.ImmediateInstanceFactory;
import io.undertow.servlet.util.ImmediateInstanceHandle;
import io.undertow.util.AttachmentKey;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.http.HttpSessionListener;
import java.util.EventListener;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Connects one application's container to its Undertow deployment. Undertow fixes a deployment's listeners, factories
 * and thread set-up before it runs any initializer, so they are put in place first and get the container later.
 */
final class UndertowAdapter implements ServerAdapter, ThreadSetupHandler {
    private final AttachmentKey<RequestState> stateKey = AttachmentKey.create(RequestState.class);
    private final DeploymentInfo deployment;
    private final ServletContextImpl context;
    private final UndertowComponents components;
    private final DeferredEnds ends = new DeferredEnds();
    private volatile @Nullable Installation installation;
    private volatile boolean deployed;
    private volatile Set<String> synchronous = Set.of();

    UndertowAdapter(DeploymentInfo deployment, ServletContext context) {
        this.deployment = deployment;
        this.context = (ServletContextImpl) context;
        this.components = new UndertowComponents(deployment, this::installation);
    }

    private Installation installation() {
        return requireNonNull(installation, "Graft has not started");
    }

    void prepare() {
        components.takeOver();
        deployment.addThreadSetupAction(this);
        ServletContainerInitializer graft = (classes, servletContext) -> {
            servletContext.setAttribute(UndertowDetector.ATTRIBUTE, this);
            try {
                new GraftInitializer().onStartup(classes, servletContext);
            } finally {
                servletContext.removeAttribute(UndertowDetector.ATTRIBUTE);
            }
        };
        deployment
                .getServletContainerInitializers()
                .add(
                        0,
                        new ServletContainerInitializerInfo(
                                graft.getClass(), new ImmediateInstanceFactory<>(graft), Set.of()));
        deployment
                .getListeners()
                .addAll(0, List.of(first(0, ServletContextListener.class), first(1, SessionListeners.First.class)));

        // Undertow initializes filters at their first request, which is too late to hear that the listeners have run.
        deployment.addDeploymentCompleteListener(new ServletContextListener() {
            @Override
            public void contextInitialized(ServletContextEvent event) {
                try (ApplicationThread thread = installation().states().applicationThread()) {
                    installation().registrationsComplete().run();
                } catch (RuntimeException e) {
                    installation().stop().run();
                    throw e;
                }
            }
        });
    }

    private ListenerInfo first(int index, Class<? extends EventListener> kind) {
        return new ListenerInfo(kind, () -> {
            // The initializers have run, and the application's context listeners are next.
            components.adoptListeners();
            return new ImmediateInstanceHandle<>(installation().firstListeners().get(index));
        });
    }

    @Override
    public <T, C> Action<T, C> create(Action<T, C> action) {
        return (exchange, argument) ->
                exchange == null ? withoutRequest(action, argument) : inRequest(action, exchange, argument);
    }

    /** When a deployment fails after the initializers, Undertow tells no listener and cannot undeploy it. */
    private <T, C> T withoutRequest(Action<T, C> action, C argument) throws Exception {
        boolean succeeded = false;
        try {
            T result = action.call(null, argument);
            succeeded = true;
            return result;
        } finally {
            Installation started = installation;
            if (!succeeded && !deployed && started != null) {
                started.stop().run();
            }
        }
    }

    /** Undertow sets a thread up for every dispatch and callback of a request, listeners and error pages included. */
    private <T, C> T inRequest(Action<T, C> action, HttpServerExchange exchange, C argument) throws Exception {
        RequestState known = exchange.getAttachment(stateKey);
        ServletRequestContext request = exchange.getAttachment(ServletRequestContext.ATTACHMENT_KEY);
        if (known == null && (request == null || exchange.isComplete())) {
            return action.call(exchange, argument);
        }
        RequestState state = known != null ? known : installation().requests().begin(request.getOriginalRequest());
        if (known == null) {
            exchange.putAttachment(stateKey, state);
            exchange.addExchangeCompleteListener(this::completeIfClientHasLeft);
            if (request.getDeployment() != context.getDeployment()) {
                endWith(exchange, state);
            }
        }
        try (DeferredEnds.Dispatch dispatch = ends.during(state);
                ContextState.Entry entry = state.enter()) {
            return action.call(exchange, argument);
        } finally {
            if (known == null) {
                CrossContextDispatch.firstReturned(state);
            }
        }
    }

    /** For a dispatch from another application, which more may follow. */
    private static void endWith(HttpServerExchange exchange, RequestState dispatched) {
        CrossContextDispatch.keepForCallingRequest(dispatched);
        exchange.addExchangeCompleteListener((complete, next) -> {
            try {
                if (!dispatched.isAsync()) {
                    Executor worker =
                            complete.isInIoThread() ? complete.getConnection().getWorker() : Runnable::run;
                    worker.execute(dispatched::end);
                }
            } finally {
                next.proceed();
            }
        });
    }

    /**
     * When a client leaves while a write is waiting, Undertow may tell no listener. The request would last until its
     * time-out, and for ever if it has none. The other servers complete it.
     */
    private void completeIfClientHasLeft(HttpServerExchange exchange, ExchangeCompletionListener.NextListener next) {
        try {
            AsyncContextImpl async = exchange.getAttachment(ServletRequestContext.ATTACHMENT_KEY)
                    .getOriginalRequest()
                    .getAsyncContextInternal();
            // A ReadListener does hear of it, and may not have yet.
            if (async != null
                    && !exchange.getConnection().isOpen()
                    && !exchange.getAttachment(stateKey).isReading()) {
                // Behind the I/O thread's present event, which may yet tell a WriteListener of a write that has failed.
                exchange.getIoThread()
                        .execute(() -> async.addAsyncTask(() -> {
                            if (!async.isDispatched()) {
                                async.complete();
                            }
                        }));
            }
        } finally {
            next.proceed();
        }
    }

    @Override
    public ServerBehaviour behaviour() {
        return new ServerBehaviour() {
            @Override
            public void endAsync(RequestState request) {
                ends.end(request);
            }

            @Override
            public boolean enclosesWriteListeners() {
                return true;
            }

            @Override
            public boolean sharesRequestObjects() {
                return true;
            }

            @Override
            public Set<String> synchronousServlets() {
                return synchronous;
            }

            @Override
            public boolean skipsSessionListenersAfterFailure() {
                return false;
            }
        };
    }

    @Override
    public @Nullable String archive() {
        return deployment.getDeploymentName();
    }

    @Override
    public ServerInjection injection() {
        return ServerInjection.NONE;
    }

    @Override
    public List<Object> givenComponents() {
        return components.given();
    }

    @Override
    public List<String> listenerClasses() {
        return components.listenerClasses();
    }

    @Override
    public void install(Installation parts) {
        installation = parts;
    }

    @Override
    public ServerAccess access() {
        return new UndertowAccess(deployment, context.getDeployment());
    }

    @Override
    public void registrationsComplete() {
        HttpSessionListener last = installation().lastListener();
        context.getDeployment()
                .getApplicationListeners()
                .addListener(new ManagedListener(
                        new ListenerInfo(last.getClass(), new ImmediateInstanceFactory<>(last)), false));
        components.completeRegistrations(context.getDeployment());
        synchronous = deployment.getServlets().values().stream()
                .filter(servlet -> !servlet.isAsyncSupported())
                .map(ServletInfo::getName)
                .collect(Collectors.toUnmodifiableSet());
        deployed = true;
    }
}

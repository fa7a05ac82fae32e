package dev.graft.internal.tomcat;

import dev.graft.internal.component.OpenEndpoints;
import dev.graft.internal.server.Installation;
import dev.graft.internal.state.ContextState;
import dev.graft.internal.web.request.DeferredEnds;
import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.web.request.Requests;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequestWrapper;
import java.io.IOException;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Pipeline;
import org.apache.catalina.Wrapper;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.core.AsyncContextImpl;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.valves.ValveBase;
import org.jspecify.annotations.Nullable;

/**
 * Encloses each request of one application in its state. It stands in the host's pipeline, because Tomcat runs request
 * listeners and error pages outside the context's, and skips the remaining listeners when one throws.
 */
final class RequestValve extends ValveBase {
    private final StandardContext context;
    private final Requests requests;
    private final TomcatBehaviour behaviour;
    private final Pipeline pipeline;
    private final Runnable stop;
    private final UpgradingRequest.Sockets sockets;

    RequestValve(StandardContext context, Installation installation, TomcatBehaviour behaviour) {
        super(true);
        this.context = context;
        this.requests = installation.requests();
        this.stop = installation.stop();
        this.behaviour = behaviour;
        this.sockets = new UpgradingRequest.Sockets(
                requests.states(), installation.components(), context.getInstanceManager(), new OpenEndpoints());
        this.pipeline = context.getParent().getPipeline();
    }

    void add() {
        // The host is serving other applications, and Tomcat links a valve in before it gives it a successor.
        setNext(pipeline.getBasic());
        synchronized (pipeline) {
            pipeline.addValve(this);
        }
    }

    void remove() {
        synchronized (pipeline) {
            pipeline.removeValve(this);
        }
    }

    /**
     * Looks for two ends of which Tomcat tells nobody: that of a start in which another initializer has thrown an unchecked
     * exception, and that of a completed async request whose client leaves before the last bytes are written.
     */
    @Override
    public void backgroundProcess() {
        if (context.getState() == LifecycleState.FAILED) {
            stop.run();
        } else if (context.getState() == LifecycleState.STARTED) {
            requests.endAbandoned(async -> async instanceof AsyncContextImpl own && !own.isAvailable());
        }
    }

    /** No MBean: Tomcat would introspect this class into a registry that outlives the application. */
    @Override
    protected void initInternal() {}

    @Override
    protected void destroyInternal() {}

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        try {
            if (request.getContext() == context) {
                invokeOwn(request, response);
            } else {
                getNext().invoke(request, response);
            }
        } finally {
            behaviour.crossContextStates().endThoseOf(request);
        }
    }

    private void invokeOwn(Request request, Response response) throws IOException, ServletException {
        RequestState current = requests.current();
        if (current != null && isOf(request, current)) {
            // A valve has rewritten the request, and sends it down the pipeline again.
            current.setAsyncRuledOut(isSynchronous(request.getWrapper()));
            getNext().invoke(request, response);
            return;
        }
        RequestState resumed = request.isAsync() ? requests.ofRequest(request) : null;
        if (resumed != null) {
            try (DeferredEnds.Dispatch dispatch = behaviour.ends().during(resumed)) {
                invokeIn(resumed, request, response);
            }
            return;
        }
        RequestState state = requests.begin(request.getRequest());
        try {
            state.setAsyncRuledOut(isSynchronous(request.getWrapper()));
            if (request.getHeader("Upgrade") != null) {
                request.setRequest(new UpgradingRequest(request.getRequest(), sockets));
            }
            invokeIn(state, request, response);
        } finally {
            state.endUnlessAsync();
        }
    }

    private static boolean isOf(Request request, RequestState state) {
        return new ServletRequestWrapper(request.getRequest()).isWrapperFor(state.serverRequest());
    }

    /** Tomcat tells a filter that async is supported until the request has reached a servlet that does not support it. */
    private static boolean isSynchronous(@Nullable Wrapper servlet) {
        return servlet != null && !servlet.isAsyncSupported();
    }

    private void invokeIn(RequestState state, Request request, Response response) throws IOException, ServletException {
        try (ContextState.Entry entry = state.enter()) {
            try {
                getNext().invoke(request, response);
            } finally {
                behaviour.finishCompletedRequest();
            }
        }
    }
}

package dev.graft.internal.launcher.jetty;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.launcher.server.Purpose;
import dev.graft.internal.launcher.server.RequestGate;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** Takes each request through the gate, and knows those that are unfinished. */
final class GateHandler extends Handler.Wrapper {
    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
    private final AtomicInteger unfinished = new AtomicInteger();
    private volatile @Nullable RequestGate gate;
    private volatile Purpose purpose = Purpose.PRODUCTION;

    GateHandler(Handler contexts) {
        super(contexts);
    }

    void open(RequestGate given, Purpose ofServer) {
        gate = given;
        purpose = ofServer;
    }

    @Override
    public InvocationType getInvocationType() {
        return InvocationType.BLOCKING;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws Exception {
        RequestGate known = requireNonNull(gate);
        RequestGate.Answer answer = known.enter(new CoreVisitor(request));
        if (answer != null) {
            response.setStatus(answer.status());
            RequestGate.Answer.HEADERS.forEach(response.getHeaders()::put);
            Content.Sink.write(response, true, answer.html(), callback);
            return true;
        }
        try {
            unfinished.incrementAndGet();
            Request.addCompletionListener(request, failure -> unfinished.decrementAndGet());
            threads.add(Thread.currentThread());
            if (purpose == Purpose.DEVELOPMENT) {
                response.getHeaders().put("Cache-Control", "no-cache");
            }
            return super.handle(request, response, callback);
        } finally {
            threads.remove(Thread.currentThread());
            known.leave();
        }
    }

    boolean hasUnfinishedRequests() {
        return unfinished.get() > 0;
    }

    void interrupt() {
        threads.forEach(Thread::interrupt);
    }

    private record CoreVisitor(Request request) implements RequestGate.Visitor {
        @Override
        public String peer() {
            return Request.getRemoteAddr(request);
        }

        @Override
        public List<String> headers(String name) {
            return request.getHeaders().getValuesList(name);
        }
    }
}

package dev.graft.it.async;

import dev.graft.CapturedContexts;
import dev.graft.it.app.Actions;
import dev.graft.it.app.Completion;
import dev.graft.it.app.Gates;
import dev.graft.it.app.Journal;
import dev.graft.it.app.Scoped;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.NotificationOptions;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.enterprise.event.Startup;
import jakarta.inject.Inject;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.ServletRequestEvent;
import jakarta.servlet.ServletRequestListener;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.WriteListener;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/** Looks at the contexts from every callback of an async request. */
public final class AsyncApp {
    private AsyncApp() {}

    @WebListener
    public static class RequestListener implements ServletRequestListener {
        @Inject
        Scoped.Ids ids;

        @Override
        public void requestDestroyed(ServletRequestEvent event) {
            if (event.getServletRequest().getAttribute("watched") != null) {
                ids.note("requestDestroyed");
            }
            if (event.getServletRequest().getAttribute("fail") != null) {
                throw new IllegalStateException("asked to fail");
            }
        }
    }

    record Noting(Scoped.Ids ids, Consumer<AsyncContext> onTrouble) implements AsyncListener {
        @Override
        public void onComplete(AsyncEvent event) {
            ids.note("onComplete");
        }

        @Override
        public void onTimeout(AsyncEvent event) {
            ids.note("onTimeout");
            onTrouble.accept(event.getAsyncContext());
        }

        @Override
        public void onError(AsyncEvent event) {
            ids.note("onError");
            onTrouble.accept(event.getAsyncContext());
        }

        @Override
        public void onStartAsync(AsyncEvent event) {
            ids.note("onStartAsync");
            event.getAsyncContext().addListener(this);
        }
    }

    @ApplicationScoped
    public static class Observer {
        @Inject
        Scoped.PerRequest request;

        @Inject
        Scoped.PerSession session;

        void hear(@ObservesAsync StringBuilder answer) {
            answer.append(request.id()).append(' ').append(Actions.attempt(session::id));
        }
    }

    @ApplicationScoped
    public static class Early {
        @Inject
        Scoped.PerRequest request;

        private String seen;

        @PostConstruct
        void init() {
            seen = request.id();
        }

        void start(@Observes Startup startup) {}

        public String seen() {
            return seen;
        }
    }

    @RequestScoped
    public static class HeaderAtEnd {
        @Inject
        HttpServletRequest request;

        public void use() {}

        @PreDestroy
        void end() {
            Journal.note("at the end: "
                    + Actions.attempt(() -> request.getHeader("Flavour") + " " + request.getAttribute("form")));
        }
    }

    @WebServlet(value = "/do/*", asyncSupported = true)
    public static class Do extends Actions {
        private static final BlockingQueue<AsyncContext> PARKED = new LinkedBlockingQueue<>();

        @Inject
        Scoped.Ids ids;

        @Inject
        Scoped.PerRequest perRequest;

        @Inject
        Conversation conversation;

        @Inject
        Event<StringBuilder> events;

        @Inject
        Early early;

        @Inject
        HeaderAtEnd headerAtEnd;

        private AsyncContext begin(HttpServletRequest request, Consumer<AsyncContext> onTrouble) {
            request.setAttribute("watched", true);
            ids.note("servlet");
            AsyncContext async = request.startAsync();
            async.addListener(new Noting(ids, onTrouble));
            return async;
        }

        private AsyncContext begin(HttpServletRequest request) {
            return begin(request, AsyncContext::complete);
        }

        public String ids() {
            return ids.all();
        }

        public void start(HttpServletRequest request) {
            AsyncContext async = begin(request);
            async.start(() -> {
                ids.note("start");
                async.complete();
            });
        }

        public void firstUseInTask(HttpServletRequest request) {
            AsyncContext async = request.startAsync();
            async.start(() -> {
                ids.note("start");
                async.complete();
            });
        }

        public void taskOutlastsCompletion(HttpServletRequest request) {
            AsyncContext async = begin(request);
            async.start(() -> {
                async.complete();
                Gates.waitAt("late");
                ids.note("start");
            });
        }

        /** It times out with bytes that the client has not taken, and completes when the test says so. */
        public void stall(HttpServletRequest request, HttpServletResponse response) throws IOException {
            AsyncContext async = begin(request, timedOut -> {
                Gates.waitAt("stalled");
                timedOut.complete();
            });
            async.setTimeout(500);
            ServletOutputStream out = response.getOutputStream();
            out.setWriteListener(new WriteListener() {
                @Override
                public void onWritePossible() throws IOException {
                    while (out.isReady()) {
                        out.write(new byte[64 * 1024]);
                    }
                }

                @Override
                public void onError(Throwable failure) {
                    attempt(() -> {
                        async.complete();
                        return "";
                    });
                }
            });
        }

        public void completeAtOnce(HttpServletRequest request) {
            begin(request).complete();
        }

        public void headerAtEnd(HttpServletRequest request) {
            headerAtEnd.use();
            request.setAttribute("form", "jelly");
            if (request.getParameter("dispatch") != null) {
                request.startAsync().dispatch("/do/target");
            } else if (request.getParameter("blocking") == null) {
                request.startAsync().complete();
            }
        }

        public void traced(HttpServletRequest request) {
            AsyncContext async = begin(request);
            // On the server's own context, past Graft's wrapper, as tracing libraries do.
            ((ServletRequestWrapper) request)
                    .getRequest()
                    .getAsyncContext()
                    .addListener(new Completion(() -> ids.note("traced")));
            if (request.getParameter("end").equals("dispatch")) {
                async.dispatch("/do/target");
            } else {
                // Jetty loses a time-out that fires before it has noted the task, as one of a millisecond can.
                async.setTimeout(50);
            }
        }

        public void completeOnOwnThread(HttpServletRequest request) {
            new Thread(begin(request)::complete).start();
        }

        public void dispatch(HttpServletRequest request) {
            AsyncContext async = begin(request);
            new Thread(() -> async.dispatch("/do/" + request.getParameter("to"))).start();
        }

        public String target() {
            ids.note("dispatch");
            return "dispatched";
        }

        public void again(HttpServletRequest request) {
            ids.note("dispatch");
            AsyncContext async = request.startAsync();
            async.start(() -> {
                ids.note("start");
                async.dispatch("/do/target");
            });
        }

        public void timeout(HttpServletRequest request) {
            begin(request).setTimeout(50);
        }

        public void unhandledTimeout(HttpServletRequest request) {
            begin(request, async -> {}).setTimeout(50);
        }

        public void errorPage() {
            ids.note("errorPage");
        }

        public void fail(HttpServletRequest request) {
            begin(request);
            throw new IllegalStateException("asked to fail");
        }

        public void failInListener(HttpServletRequest request) {
            request.setAttribute("fail", true);
            start(request);
        }

        public void read(HttpServletRequest request) throws IOException {
            AsyncContext async = begin(request);
            ServletInputStream in = async.getRequest().getInputStream();
            in.setReadListener(new ReadListener() {
                @Override
                public void onDataAvailable() throws IOException {
                    ids.note("onDataAvailable");
                    byte[] buffer = new byte[1024];
                    int read = 0;
                    while (read >= 0 && in.isReady()) {
                        read = in.read(buffer);
                    }
                }

                @Override
                public void onAllDataRead() {
                    ids.note("onAllDataRead");
                    async.complete();
                }

                @Override
                public void onError(Throwable failure) {
                    ids.note("ReadListener.onError");
                    async.complete();
                }
            });
        }

        public void write(HttpServletRequest request) throws IOException {
            AsyncContext async = begin(request);
            ServletOutputStream out = async.getResponse().getOutputStream();
            async.setTimeout(0);
            int chunks = Integer.parseInt(request.getParameter("chunks"));
            out.setWriteListener(new WriteListener() {
                private int written;

                @Override
                public void onWritePossible() throws IOException {
                    ids.note("onWritePossible");
                    while (out.isReady()) {
                        if (written++ == chunks) {
                            async.complete();
                            return;
                        }
                        out.write(new byte[256 * 1024]);
                    }
                }

                @Override
                public void onError(Throwable failure) {
                    ids.note("WriteListener.onError");
                    async.complete();
                }
            });
        }

        public void park(HttpServletRequest request) {
            PARKED.add(begin(request));
            Journal.note("parked");
        }

        public String wake() throws InterruptedException {
            String before = ids.all();
            PARKED.take().complete();
            return before + "\n" + ids.all();
        }

        public String converse() {
            conversation.begin();
            return ids.all();
        }

        public void identity(HttpServletRequest request, HttpServletResponse response) throws IOException {
            AsyncContext async = request.startAsync();
            response.getWriter()
                    .print(labelled(
                            "original, same request, same response, same context",
                            async.hasOriginalRequestAndResponse(),
                            async.getRequest() == request,
                            async.getResponse() == response,
                            request.getAsyncContext() == async));
            async.complete();
        }

        public String observe(HttpServletRequest request) {
            String own = perRequest.id();
            Executor executor = request.getQueryString().equals("same")
                    ? Runnable::run
                    : CapturedContexts.capture().executor(ForkJoinPool.commonPool());
            CompletionStage<StringBuilder> fired = request.getQueryString().equals("default")
                    ? events.fireAsync(new StringBuilder())
                    : events.fireAsync(new StringBuilder(), NotificationOptions.ofExecutor(executor));
            return own + " " + fired.toCompletableFuture().join() + " " + perRequest.id();
        }

        public String early() {
            return early.seen();
        }
    }
}

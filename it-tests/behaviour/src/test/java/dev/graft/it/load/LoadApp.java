package dev.graft.it.load;

import dev.graft.CapturedContexts;
import dev.graft.it.app.Actions;
import dev.graft.it.app.Completion;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.ConversationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.inject.Inject;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/** Serves mixed requests, counts its beans, and checks that each belongs to the user who sees it. */
public final class LoadApp {
    static final AtomicLong CREATED = new AtomicLong();
    static final AtomicLong DESTROYED = new AtomicLong();
    static final Queue<String> FAULTS = new ArrayBlockingQueue<>(20);

    private LoadApp() {}

    public abstract static class Owned implements Serializable {
        private final AtomicReference<String> owner = new AtomicReference<>();
        private final AtomicBoolean destroyed = new AtomicBoolean();

        @PostConstruct
        void created() {
            CREATED.incrementAndGet();
        }

        @PreDestroy
        void destroyed() {
            DESTROYED.incrementAndGet();
            if (destroyed.getAndSet(true)) {
                FAULTS.offer(getClass().getSimpleName() + " was destroyed twice");
            }
        }

        public void claim(String user) {
            owner.compareAndSet(null, user);
            if (!user.equals(owner.get()) || destroyed.get()) {
                FAULTS.offer(
                        user + " saw the " + getClass().getSimpleName() + " of " + owner + ", destroyed: " + destroyed);
            }
        }
    }

    @RequestScoped
    public static class OfRequest extends Owned {}

    @SessionScoped
    public static class OfSession extends Owned {}

    @ConversationScoped
    public static class OfConversation extends Owned {}

    @ApplicationScoped
    public static class Observer {
        void hear(@ObservesAsync String user, OfRequest bean) {
            bean.claim("the observer for " + user);
        }
    }

    @WebServlet(value = "/do/*", asyncSupported = true)
    public static class Do extends Actions {
        private final ExecutorService pool = Executors.newFixedThreadPool(4);

        @Inject
        OfRequest ofRequest;

        @Inject
        OfSession ofSession;

        @Inject
        OfConversation ofConversation;

        @Inject
        Conversation conversation;

        @Inject
        Event<String> events;

        @Override
        public void destroy() {
            pool.shutdown();
            attempt(() -> pool.awaitTermination(10, TimeUnit.SECONDS));
        }

        private Runnable claimFor(HttpServletRequest request) {
            String user = request.getParameter("user");
            Runnable claim = () -> {
                try {
                    ofRequest.claim(user);
                    ofSession.claim(user);
                    ofConversation.claim(user);
                } catch (RuntimeException e) {
                    FAULTS.offer(user + " got " + e);
                }
            };
            claim.run();
            return claim;
        }

        private AsyncContext async(HttpServletRequest request, Runnable claim) {
            AsyncContext async = request.startAsync();
            async.addListener(new AsyncListener() {
                @Override
                public void onComplete(AsyncEvent event) {
                    claim.run();
                }

                @Override
                public void onTimeout(AsyncEvent event) {
                    claim.run();
                    async.complete();
                }

                @Override
                public void onError(AsyncEvent event) {
                    claim.run();
                }

                @Override
                public void onStartAsync(AsyncEvent event) {}
            });
            return async;
        }

        public void plain(HttpServletRequest request) {
            claimFor(request);
        }

        public void fail(HttpServletRequest request) {
            claimFor(request);
            throw new Expected();
        }

        public String begin(HttpServletRequest request) {
            claimFor(request);
            conversation.begin();
            return conversation.getId();
        }

        public void end(HttpServletRequest request) {
            claimFor(request);
            conversation.end();
        }

        public void start(HttpServletRequest request) {
            Runnable claim = claimFor(request);
            AsyncContext async = async(request, claim);
            async.start(() -> {
                claim.run();
                async.complete();
            });
        }

        public void dispatch(HttpServletRequest request) {
            String target = "/do/plain?" + request.getQueryString();
            async(request, claimFor(request)).dispatch(target);
        }

        public void captured(HttpServletRequest request) {
            Runnable claim = claimFor(request);
            AsyncContext async = async(request, claim);
            pool.execute(CapturedContexts.capture().wrap(() -> {
                claim.run();
                async.complete();
            }));
        }

        public void timeout(HttpServletRequest request) {
            AsyncContext async = async(request, claimFor(request));
            async.setTimeout(20);
            // Jetty loses a time-out that fires before the thread that set it has noted the timer.
            CompletableFuture<Void> done = new CompletableFuture<>();
            async.addListener(new Completion(() -> done.complete(null)));
            CompletableFuture<?> unused = done.orTimeout(5, TimeUnit.SECONDS).exceptionally(lost -> {
                async.complete();
                return null;
            });
        }

        public void event(HttpServletRequest request) {
            claimFor(request);
            events.fireAsync(request.getParameter("user")).toCompletableFuture().join();
        }

        /** For a client that leaves. */
        public void stream(HttpServletRequest request, HttpServletResponse response) throws IOException {
            Runnable claim = claimFor(request);
            AsyncContext async = async(request, claim);
            async.setTimeout(2000);
            ServletOutputStream out = response.getOutputStream();
            byte[] chunk = new byte[16 * 1024];
            out.setWriteListener(new WriteListener() {
                @Override
                public void onWritePossible() throws IOException {
                    claim.run();
                    while (out.isReady()) {
                        out.write(chunk);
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

        public void logout(HttpServletRequest request) {
            Runnable claim = claimFor(request);
            request.getSession().invalidate();
            claim.run();
        }

        private static CompletableFuture<?> sharedGate() {
            return (CompletableFuture<?>)
                    System.getProperties().computeIfAbsent("gate", key -> new CompletableFuture<>());
        }

        public void linger(HttpServletRequest request) {
            claimFor(request);
            System.err.println("lingering");
            sharedGate().join();
        }

        public void release() {
            sharedGate().complete(null);
        }

        public String report() {
            return "created " + CREATED + " destroyed " + DESTROYED + " faults " + FAULTS;
        }

        /** Leaves a weak reference to this application's class loader where the next deployment finds it. */
        public String loaders(HttpServletRequest request) {
            @SuppressWarnings("unchecked")
            List<WeakReference<ClassLoader>> loaders = (List<WeakReference<ClassLoader>>)
                    System.getProperties().computeIfAbsent("loaders", key -> new CopyOnWriteArrayList<>());
            ClassLoader own = getClass().getClassLoader();
            if (request.getParameter("add") != null) {
                loaders.add(new WeakReference<>(own));
                return "";
            }
            System.gc();
            return loaders.stream().filter(loader -> loader.get() != null).count() + " of " + loaders.size()
                    + " loaders, threads "
                    + Thread.getAllStackTraces().keySet().stream()
                            .map(Thread::getName)
                            .filter(name -> name.matches(
                                    "(weld|graft|agroal)-.*|Transaction .*|Periodic Recovery|PostgreSQL.*|H2.*"))
                            .toList();
        }
    }

    /** Without a stack trace, which the servers would log each time. */
    static final class Expected extends RuntimeException {
        Expected() {
            super("asked to fail", null, false, false);
        }
    }
}

package dev.graft.internal.jetty;

import dev.graft.internal.boot.SkippedStartListener;
import dev.graft.internal.jetty.facade.Jetty;
import dev.graft.internal.jetty.facade.ServletTypes.HiddenClasses;
import dev.graft.internal.jetty.facade.ServletTypes.ServletContextApi;
import dev.graft.internal.jetty.facade.ServletTypes.WebAppClassLoader;
import dev.graft.internal.jetty.facade.ServletTypes.WebAppContext;
import dev.graft.internal.server.ServerAdapter;
import dev.graft.internal.server.ServerDetector;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import java.net.URLClassLoader;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Recognizes Jetty, and keeps its older copy of the CDI API away from the application. */
public final class JettyDetector implements ServerDetector {
    /** Each package, and a class by which to tell that the application has its own copy. */
    private static final Map<String, String> APIS = Map.of(
            "jakarta.enterprise.", "jakarta/enterprise/inject/spi/CDI.class",
            "jakarta.decorator.", "jakarta/decorator/Decorator.class",
            "jakarta.interceptor.", "jakarta/interceptor/Interceptor.class",
            // The server's @Transactional carries the server's @InterceptorBinding.
            "jakarta.transaction.", "jakarta/transaction/Transactional.class");

    /** A stock Jetty has these APIs too, and takes all {@code jakarta.} classes from the server first. */
    @Override
    public void prepare(ServletContainerInitializer graft) {
        ClassLoader loader = graft.getClass().getClassLoader();
        if (!Jetty.is(WebAppClassLoader.class, loader)) {
            prepareFromAbove(Thread.currentThread().getContextClassLoader());
            return;
        }
        Jetty jetty = new Jetty(loader);
        WebAppClassLoader ofJetty = jetty.viewIf(WebAppClassLoader.class, loader);
        WebAppContext context = ofJetty == null ? null : jetty.viewIf(WebAppContext.class, ofJetty.getContext());
        if (context != null) {
            HiddenClasses hidden = context.getHiddenClassMatcher();
            APIS.forEach((api, sample) -> {
                if (((URLClassLoader) loader).findResource(sample) != null) {
                    hidden.add(api);
                }
            });
            // In 12.1, the class loader does not tell the environment.
            Jetty ofContext = new Jetty(context.target());
            new LookupNames(ofContext, context).link();
            // jetty:run has JSTL too, and would warn of each class that it scans in both.
            if (((URLClassLoader) loader).findResource("org/apache/taglibs/standard/Version.class") != null) {
                ofContext
                        .serverJarsToScan(context.getMetaData())
                        .removeIf(
                                jar -> jar.toString().matches(".*[./]jakarta\\.servlet\\.jsp\\.jstl-[^/]*\\.jar(!/)?"));
            }
            watchForSkippedStart(context);
            // Jetty keeps this API to itself, even with its jaspi module.
            if (((URLClassLoader) loader).findResource("META-INF/graft/needs-authentication") != null) {
                hidden.remove("jakarta.security.auth.message.");
            }
        }
    }

    /** Graft is on a class path that the application shares with the server. */
    private static void prepareFromAbove(@Nullable ClassLoader application) {
        if (application != null && Jetty.is(WebAppClassLoader.class, application)) {
            Jetty jetty = new Jetty(application);
            WebAppContext context = jetty.viewIf(
                    WebAppContext.class,
                    jetty.view(WebAppClassLoader.class, application).getContext());
            if (context != null) {
                new LookupNames(new Jetty(context.target()), context).link();
                watchForSkippedStart(context);
            }
        }
    }

    /** Jetty constructs every initializer before it drops those that an ordering leaves out. Without its module for JSP it reads no TLD. */
    private static void watchForSkippedStart(WebAppContext context) {
        if (context.getMetaData().getOrdering() != null) {
            context.addEventListener(new SkippedStartListener());
        }
    }

    @Override
    public @Nullable ServerAdapter detect(ServletContext context) {
        return Jetty.is(ServletContextApi.class, context) ? JettyAdapter.of(context) : null;
    }
}

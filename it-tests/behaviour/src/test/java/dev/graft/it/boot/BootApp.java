package dev.graft.it.boot;

import static java.util.stream.Collectors.joining;

import dev.graft.it.app.Actions;
import dev.graft.it.app.Journal;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Shutdown;
import jakarta.enterprise.event.Startup;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.build.compatible.spi.BuildCompatibleExtension;
import jakarta.enterprise.inject.build.compatible.spi.Discovery;
import jakarta.enterprise.inject.build.compatible.spi.ScannedClasses;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.BeforeShutdown;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.inject.Inject;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import java.util.stream.Stream;

/** An application that watches its own start and stop, and has an extension of each kind. */
public final class BootApp {
    private BootApp() {}

    @ApplicationScoped
    public static class Watcher {
        static void initialized(@Observes @Initialized(ApplicationScoped.class) ServletContext context) {
            Journal.note("@Initialized " + context.getContextPath());
        }

        static void startup(@Observes Startup event) {
            Journal.note("Startup");
        }

        static void shutdown(@Observes Shutdown event) {
            Journal.note("Shutdown");
        }

        static void beforeDestroyed(@Observes @BeforeDestroyed(ApplicationScoped.class) ServletContext context) {
            Journal.note("@BeforeDestroyed " + context.getContextPath());
        }

        static void destroyed(@Observes @Destroyed(ApplicationScoped.class) ServletContext context) {
            Journal.note("@Destroyed " + context.getContextPath());
        }

        public String state() {
            return "beans work";
        }

        @PreDestroy
        void preDestroy() {
            Journal.note("@PreDestroy");
        }
    }

    @WebListener
    public static class Listener implements ServletContextListener {
        @Inject
        Watcher watcher;

        @Override
        public void contextInitialized(ServletContextEvent event) {
            Journal.note("contextInitialized: " + watcher.state());
        }

        @Override
        public void contextDestroyed(ServletContextEvent event) {
            Journal.note("contextDestroyed: " + watcher.state());
        }
    }

    public static class Portable implements Extension {
        void addBean(@Observes AfterBeanDiscovery event) {
            event.addBean().types(String.class).name("motto").createWith(creation -> "from a portable extension");
        }

        void stop(@Observes BeforeShutdown event) {
            Journal.note("BeforeShutdown");
        }
    }

    public static class Compatible implements BuildCompatibleExtension {
        @Discovery
        public void add(ScannedClasses classes) {
            classes.add(Unannotated.class.getName());
        }
    }

    public static class Unannotated {}

    @WebServlet("/do/*")
    public static class Do extends Actions {
        @Inject
        String motto;

        @Inject
        Instance<Object> beans;

        public String extensions() {
            return motto + ", " + beans.select(Unannotated.class).isResolvable();
        }

        public String libraries() {
            return Stream.of(LibraryBeans.Explicit.class, LibraryBeans.Implicit.class, LibraryBeans.OnlyInject.class)
                    .filter(type -> beans.select(type).isResolvable())
                    .map(type -> type.getName().replaceFirst(".*\\$", ""))
                    .collect(joining(" "));
        }
    }
}

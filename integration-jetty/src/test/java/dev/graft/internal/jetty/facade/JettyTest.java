package dev.graft.internal.jetty.facade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graft.internal.loading.Classes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jetty.ee10.webapp.WebAppContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the mirrors against Jetty's own classes, so that a method that Jetty drops fails here and not in a rare path. */
class JettyTest {
    /** The packages of the classes that the mirrors are named after. A leading dot stands for the environment. */
    private static final List<String> PACKAGES = List.of(
            ".servlet.ServletContextHandler$",
            ".servlet.ServletHolder$",
            ".servlet.BaseHolder$",
            ".servlet.",
            ".servlet.security.",
            ".webapp.",
            ".annotations.",
            ".plus.webapp.",
            ".websocket.jakarta.common.",
            ".websocket.jakarta.server.",
            ".websocket.jakarta.server.internal.",
            "plus.annotation.",
            "security.",
            "server.",
            "session.",
            "http.pathmap.",
            "util.component.",
            "util.",
            "websocket.core.server.");

    private final WebAppContext context = new WebAppContext();
    private final Jetty jetty = new Jetty(context);

    private interface Missing extends Mirror {
        void noSuchMethod();
    }

    static Stream<Class<?>> mirrors() {
        return Stream.of(ServletTypes.class, SecurityTypes.class, WebSockets.class)
                .flatMap(holder -> Arrays.stream(holder.getClasses()))
                .filter(Mirror.class::isAssignableFrom);
    }

    private Class<?> mirroredBy(Class<?> mirror) throws ClassNotFoundException {
        String name = mirror.getSimpleName();
        // These have other names, since Jetty's differ among its releases or are taken.
        String other = Map.of(
                        "HiddenClasses", "org.eclipse.jetty.util.ClassMatcher",
                        "ObjectFactory", "org.eclipse.jetty.util.DecoratedObjectFactory",
                        "Wrapper", "org.eclipse.jetty.ee10.servlet.BaseHolder$Wrapped",
                        "ServerEndpointConfig", "jakarta.websocket.server.ServerEndpointConfig")
                .get(name);
        if (other != null) {
            return Class.forName(other);
        }
        return PACKAGES.stream()
                .map(each -> "org.eclipse.jetty." + (each.startsWith(".") ? "ee10" : "") + each + name)
                .<Class<?>>flatMap(
                        each -> Stream.ofNullable(Classes.find(each, getClass().getClassLoader())))
                .findFirst()
                .orElseThrow(() -> new ClassNotFoundException(name));
    }

    @ParameterizedTest
    @MethodSource("mirrors")
    void jettyHasEachMethodOfAMirror(Class<?> mirror) throws ClassNotFoundException {
        Class<?> type = mirroredBy(mirror);

        assertThat(mirror.getDeclaredMethods())
                .as("the methods that %s lacks", type)
                .filteredOn(method -> MirrorHandler.find(type, method) == null)
                .isEmpty();
    }

    @Test
    void andThoseOfTheCallsOnThePathOfARequest() {
        SecurityTypes.SecurityHandler security =
                jetty.view(SecurityTypes.SecurityHandler.class, context.getSecurityHandler());

        assertThatCode(() -> List.of(new CoreRequests(jetty), new Authentication(jetty, security)))
                .doesNotThrowAnyException();
    }

    @Test
    void aViewTurnsArraysIntoListsAndObjectsIntoViews() {
        context.setWelcomeFiles(new String[] {"index.html"});
        context.addServlet("shop.Page", "/page").setName("page");
        ServletTypes.WebAppContext view = jetty.view(ServletTypes.WebAppContext.class, context);

        assertThat(view.getWelcomeFiles()).containsExactly("index.html");
        assertThat(view.getServletHandler().getServlets())
                .extracting(ServletTypes.ServletHolder::getClassName)
                .containsExactly("shop.Page");
        assertThat(view.getServletHandler().getFilters()).isEmpty();
        assertThat(view.getServletHandler().target()).isSameAs(context.getServletHandler());
        assertThat(jetty.viewIf(ServletTypes.ServletHolder.class, context)).isNull();
    }

    @Test
    void aMissingMethodIsReportedWithJettysVersion() {
        assertThatThrownBy(jetty.view(Missing.class, context)::noSuchMethod)
                .hasMessageMatching("Jetty 12\\.1\\.\\d+ has no \\S+WebAppContext.noSuchMethod\\. Graft works with .*");
    }
}

package dev.graft.internal.diagnostics;

import dev.graft.internal.loading.Classes;
import dev.graft.spi.Problem;
import java.lang.invoke.MethodHandles;
import java.net.URL;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks for libraries with which Weld would fail in ways that nobody could read. It must run before Weld loads. */
public final class Libraries {
    private Libraries() {}

    public static List<Problem> problems(ClassLoader application) {
        ClassLoader own = Libraries.class.getClassLoader();
        List<Problem> problems = new ArrayList<>();
        rival(application, "Weld Servlet", "org/jboss/weld/environment/servlet/WeldServletLifecycle.class", problems);
        rival(application, "OpenWebBeans", "org/apache/webbeans/config/WebBeansContext.class", problems);
        if (Classes.find("jakarta.el.ELResolver", own) == null) {
            problems.add(new Problem(
                    "the class path",
                    "Weld needs the Expression Language API, and this server does not bring it.",
                    "Add jakarta.el:jakarta.el-api, or depend on Graft's adapter for the server, which includes it."));
        }
        Class<?> api = Classes.find("jakarta.enterprise.inject.spi.BeanManager", own);
        if (api != null && !hasMethod(api, "getContexts")) {
            problems.add(
                    new Problem(
                            jarOf(api),
                            "It has a CDI API older than 4.1, and the class loader prefers it to Graft's.",
                            jarOf(api).contains("jakartaee-")
                                    ? "Use version 11 of it. Or, in Maven, give it the scope provided and declare it after Graft's dependencies."
                                    : "Remove it. In Maven, give jakarta.enterprise.cdi-api the scope provided, or the version 4.1.0."));
        }
        // The shaded jar has a copy of its own, and there this name is changed along with it.
        problems.addAll(ofLogging(Classes.find("org.jboss.logging.Logger", own), "Weld"));
        return problems;
    }

    /** Checks JBoss Logging's {@code Logger}, as a library that needs it would get it. */
    public static List<Problem> ofLogging(@Nullable Class<?> logger, String library) {
        if (logger == null || hasMethod(logger, "getMessageLogger", MethodHandles.Lookup.class)) {
            return List.of();
        }
        return List.of(new Problem(
                jarOf(logger),
                "It has a JBoss Logging older than " + library + " needs.",
                "Depend on org.jboss.logging:jboss-logging 3.6.1.Final or later."));
    }

    private static void rival(ClassLoader loader, String name, String resource, List<Problem> problems) {
        URL found = loader.getResource(resource);
        if (found != null) {
            problems.add(new Problem(
                    lastStep(found.toString().replace(resource, "")),
                    name + " is beside Graft. Both would start a container and inject the same components.",
                    "Remove " + name + " and the jars that came with it. Graft takes its place."));
        }
    }

    private static boolean hasMethod(Class<?> type, String name, Class<?>... firstParameters) {
        try {
            return Arrays.stream(type.getMethods())
                    .anyMatch(method -> method.getName().equals(name)
                            && Collections.indexOfSubList(List.of(method.getParameterTypes()), List.of(firstParameters))
                                    == 0);
        } catch (LinkageError reportedAsTheMissingElApi) {
            return true;
        }
    }

    private static String jarOf(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return source == null ? type.getName() : lastStep(String.valueOf(source.getLocation()));
    }

    private static String lastStep(String url) {
        return url.replaceFirst("[/!]+$", "").replaceFirst(".*/", "");
    }
}

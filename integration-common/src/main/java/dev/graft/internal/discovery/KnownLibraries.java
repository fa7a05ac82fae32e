package dev.graft.internal.discovery;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Libraries that have no beans, and so need no scan. */
public final class KnownLibraries {
    public static final KnownLibraries NONE = new KnownLibraries(List.of(), List.of());

    /** Those of the servers, of Weld, of the core and of what it builds on, and two that are large and common. */
    public static final KnownLibraries OF_CORE = new KnownLibraries(
            List.of(
                    Pattern.compile(
                            "(graft-(servlet|common|tomcat|jetty|undertow|se|test|launcher(-tomcat|-jetty)?)|weld-(se-core|environment-common|junit[a-z0-9-]*)"
                                    + "|weld-(core-impl|api|spi|lite-extension-translator)|jandex|jboss-(logging|classfilewriter|threads)"
                                    + "|jakarta\\.[a-z.-]+(-api|\\.lang-model)|tomcat-embed-[a-z]+|tomcat-annotations-api|ecj"
                                    + "|hibernate-core|byte-buddy"
                                    + "|undertow-(core|servlet)|xnio-(api|nio)|wildfly-(common|client-config))(-[0-9].*)?\\.jar"
                                    + "|jetty-[a-z0-9-]+-12\\.[0-9].*\\.jar"
                                    + "|(annotations|el|jaspic|jsp|servlet|websocket|websocket-client)-api\\.jar|jakartaee-migration-.*\\.jar"
                                    + "|(catalina|jasper)(-(ant|ha|ssi|storeconfig|tribes|el))?\\.jar"
                                    + "|tomcat-(api|coyote|coyote-ffm|dbcp|i18n-[a-zA-Z-]+|jdbc|jni|util|util-scan|websocket)\\.jar")),
            List.of(
                    Pattern.compile(
                            "(dev\\.graft\\.(internal\\.|spi\\.|undertow\\.|[A-Z])|jakarta\\."
                                    + "|org\\.jboss\\.(weld|classfilewriter|jandex|logging|threads)\\.|org\\.(xnio|wildfly|eclipse\\.jetty)\\."
                                    // A fat jar may have an application's own Narayana, whose extension adds its beans.
                                    + "|com\\.arjuna\\.|io\\.undertow\\.|org\\.apache\\.(catalina|coyote|el|jasper|juli|naming|tomcat)\\.)")));

    private final List<Pattern> jars;
    private final List<Pattern> classes;

    private KnownLibraries(List<Pattern> jars, List<Pattern> classes) {
        this.jars = jars;
        this.classes = classes;
    }

    /**
     * The libraries of an add-on.
     *
     * @param artifacts the names of their jars, without the version and the extension
     * @param packages their packages, each with all below it, for a fat jar in which they have no jars of their own
     */
    public static KnownLibraries of(List<String> artifacts, List<String> packages) {
        return new KnownLibraries(followedBy(artifacts, "(-[0-9].*)?\\.jar"), followedBy(packages, "\\."));
    }

    private static List<Pattern> followedBy(List<String> names, String rest) {
        return names.stream()
                .map(name -> Pattern.compile(Pattern.quote(name) + rest))
                .toList();
    }

    public KnownLibraries and(KnownLibraries others) {
        return new KnownLibraries(
                Stream.concat(jars.stream(), others.jars.stream()).toList(),
                Stream.concat(classes.stream(), others.classes.stream()).toList());
    }

    boolean hasClass(String className) {
        return classes.stream().anyMatch(pattern -> pattern.matcher(className).lookingAt());
    }

    boolean hasJar(String fileName) {
        return jars.stream().anyMatch(pattern -> pattern.matcher(fileName).matches());
    }
}

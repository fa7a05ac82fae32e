package dev.graft.internal.discovery;

import java.util.regex.Pattern;

/** Jars that are large or common, and have no beans: those of the servers, of Weld, of Graft and of what it builds on. */
final class KnownLibraries {
    private static final Pattern NO_BEANS =
            Pattern.compile("(graft-(servlet|console|persistence|common|tomcat|jetty|undertow)"
                    + "|weld-(core-impl|api|spi|lite-extension-translator)|jandex|jboss-(logging|classfilewriter|threads)"
                    + "|jakarta\\.[a-z.-]+(-api|\\.lang-model)|tomcat-embed-[a-z]+|tomcat-annotations-api|ecj"
                    + "|narayana-jta|agroal-(api|pool|narayana)|hibernate-core|byte-buddy"
                    + "|undertow-(core|servlet)|xnio-(api|nio)|wildfly-(common|client-config))(-[0-9].*)?\\.jar"
                    + "|jetty-[a-z0-9-]+-12\\.[0-9].*\\.jar"
                    + "|(annotations|el|jaspic|jsp|servlet|websocket|websocket-client)-api\\.jar|jakartaee-migration-.*\\.jar"
                    + "|(catalina|jasper)(-(ant|ha|ssi|storeconfig|tribes|el))?\\.jar"
                    + "|tomcat-(api|coyote|coyote-ffm|dbcp|i18n-[a-zA-Z-]+|jdbc|jni|util|util-scan|websocket)\\.jar");

    private static final Pattern CLASSES = Pattern.compile("(dev\\.graft\\.(internal\\.|undertow\\.|[A-Z])|jakarta\\."
            + "|org\\.jboss\\.(weld|classfilewriter|jandex|logging|threads)\\.|org\\.(xnio|wildfly|eclipse\\.jetty)\\."
            + "|com\\.arjuna\\.|io\\.undertow\\.|org\\.apache\\.(catalina|coyote|el|jasper|juli|naming|tomcat)\\.)");

    private KnownLibraries() {}

    /** For a fat jar, in which these libraries have no jars of their own. */
    static boolean hasClass(String className) {
        return CLASSES.matcher(className).lookingAt();
    }

    static boolean hasNoBeans(String jarName) {
        return NO_BEANS.matcher(jarName).matches();
    }
}

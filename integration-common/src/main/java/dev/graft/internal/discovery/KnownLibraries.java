package dev.graft.internal.discovery;

import java.util.regex.Pattern;

/** The jars of the servers, of Weld and of Graft, which an embedded server has on the application's class path. */
final class KnownLibraries {
    private static final Pattern NO_BEANS = Pattern.compile("(graft-(servlet|common|tomcat|jetty|undertow)"
            + "|weld-(core-impl|api|spi|lite-extension-translator)|jandex|jboss-(logging|classfilewriter|threads)"
            + "|jakarta\\.[a-z.-]+(-api|\\.lang-model)|tomcat-embed-[a-z]+|tomcat-annotations-api|ecj"
            + "|undertow-(core|servlet)|xnio-(api|nio)|wildfly-(common|client-config))(-[0-9].*)?\\.jar"
            + "|jetty-[a-z0-9-]+-12\\.[0-9].*\\.jar"
            + "|(catalina|jasper)(-(ant|ha|ssi|storeconfig|tribes|el))?\\.jar"
            + "|tomcat-(api|coyote|coyote-ffm|dbcp|i18n-[a-zA-Z-]+|jdbc|jni|util|util-scan|websocket)\\.jar");

    private KnownLibraries() {}

    static boolean hasNoBeans(String jarName) {
        return NO_BEANS.matcher(jarName).matches();
    }
}

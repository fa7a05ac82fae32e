package dev.graft.internal.persistence.datasource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.graft.internal.text.Text;
import java.net.URLDecoder;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How to connect to a database. Its passwords stay in here: no text that it returns has one.
 *
 * @param className a driver or a data source, or the empty string for whichever driver takes the URL
 * @param url a JDBC URL without a password, or the empty string
 * @param properties those of the driver or the data source, with {@code user} and {@code password} among them
 */
public record Database(String className, String url, Map<String, String> properties) {
    private static final Pattern PASSWORD_PARAMETER =
            Pattern.compile("(?i)([?&])password=([^&]*)&?|;password=(\\{(?:[^}]|}})*}|[^;]*)");
    private static final Pattern SECRET_NAME = Pattern.compile("(?i)pass|pwd|secret|token");
    private static final Pattern SECRET_IN_URL =
            Pattern.compile("(?i)(?:(?:pass|pwd|secret|token)\\w*|key)=([^&;]+)|[:/]([^:/@]+)@");

    private static final Pattern PLAIN_ADDRESS = Pattern.compile("[\\w:]+//[\\w.-]+(:\\d+)?(/[\\w.-]*)?[?;]");
    private static final Pattern CHOOSES_THE_DATA = Pattern.compile(
            "(?i)user|password|url|port(Number)?|options|.*(schema|database|dbname|catalog|search_?path|host|server|service|instance).*");

    /** Takes the password out of the URL, which drivers and providers log. */
    public static Database of(String className, String url, Map<String, String> given) {
        Map<String, String> properties = new LinkedHashMap<>(given);
        Matcher found = PASSWORD_PARAMETER.matcher(url);
        if (!found.find()) {
            return new Database(className, url, properties);
        }
        boolean inQuery = found.group(1) != null;
        properties.putIfAbsent("password", inQuery ? decode(found.group(2)) : withoutBraces(found.group(3)));
        String rest = url.substring(0, found.start()) + (inQuery ? found.group(1) : "") + url.substring(found.end());
        return new Database(className, rest.replaceFirst("[?&]$", ""), properties);
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException notEncoded) {
            return text;
        }
    }

    private static String withoutBraces(String text) {
        return text.startsWith("{") && text.endsWith("}")
                ? text.substring(1, text.length() - 1).replace("}}", "}")
                : text;
    }

    /** Without the properties that only tune a connection, so that two of these are equal if they reach the same data. */
    Database withoutTuning() {
        Map<String, String> rest = new LinkedHashMap<>(properties);
        rest.keySet().removeIf(CHOOSES_THE_DATA.asMatchPredicate().negate());
        return new Database(className, url, rest);
    }

    /** A driver's message with stars for each password. */
    String withoutSecrets(String text) {
        List<String> secrets = Stream.concat(
                        properties.entrySet().stream()
                                .filter(each ->
                                        SECRET_NAME.matcher(each.getKey()).find())
                                .map(Map.Entry::getValue),
                        SECRET_IN_URL
                                .matcher(url)
                                .results()
                                .map(found -> Objects.toString(found.group(1), found.group(2))))
                .filter(secret -> !secret.isEmpty())
                .sorted(Comparator.comparing(String::length).reversed())
                .toList();
        String clean = text;
        for (String secret : secrets) {
            clean = clean.replace(secret, "***");
        }
        return clean;
    }

    @Override
    public String toString() {
        // An @ behind the first ? or ; may end a password that has one of these in it.
        boolean unclear = url.matches("(?s)[^?;]*[?;].*@.*")
                && !PLAIN_ADDRESS.matcher(url).lookingAt();
        return unclear
                ? Text.plain(url.replaceFirst("(?s)^((?:\\w+:){0,2}).*", "$1***"))
                : nameInLog().replaceFirst("(?i)((?:secret|token|key)\\w*=).*", "$1***");
    }

    /** Transaction logs have this name, so it must not change. It is not for display. */
    String nameInLog() {
        return Text.plain(
                url.isEmpty()
                        ? Stream.of("serverName", "portNumber", "databaseName")
                                .map(properties::get)
                                .filter(Objects::nonNull)
                                .collect(joining(" ", className + " ", ""))
                                .strip()
                        : url.replaceFirst("(?s)[?;].*", "")
                                .replaceFirst("(?s)(//|:(?=[^:/]*/[^/])).*@", "$1***@")
                                .replaceFirst("(?is)((?:pass|pwd)\\w*=).*", "$1***"));
    }
}

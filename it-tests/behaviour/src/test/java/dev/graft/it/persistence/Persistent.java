package dev.graft.it.persistence;

import dev.graft.it.Checks;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** Builds applications that have graft-persistence, with the libraries that Maven would give them. */
public final class Persistent {

    /** Has the tables made at the start. */
    public static final String CREATE = property("jakarta.persistence.schema-generation.database.action", "create");

    private Persistent() {}

    /** With no provider and no driver. */
    static WebArchive war(String name, Class<?>... classes) {
        return with(Checks.war(name, classes));
    }

    static WebArchive with(WebArchive war, String... libraries) {
        return war.addAsLibraries(Wars.files(PersistenceJars.with(libraries)));
    }

    public static WebArchive withUnits(WebArchive war, String units) {
        return withUnits(war, "3.2", units);
    }

    /** A provider that reads the file itself validates it. */
    static WebArchive withUnits(WebArchive war, String version, String units) {
        String namespace = "https://jakarta.ee/xml/ns/persistence";
        return war.addAsResource(
                Wars.text("""
                        <persistence xmlns="%1$s" version="%2$s" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" \
                        xsi:schemaLocation="%1$s %1$s/persistence_%3$s.xsd">
                        %4$s</persistence>""".formatted(namespace, version, version.replace('.', '_'), units)),
                "META-INF/persistence.xml");
    }

    public static String unit(String name, String elements, String properties) {
        return "<persistence-unit name=\"" + name + "\">" + elements + "<properties>" + properties
                + "</properties></persistence-unit>\n";
    }

    static String localUnit(String name, String elements, String properties) {
        return unit(name, elements, properties).replaceFirst(" ", " transaction-type=\"RESOURCE_LOCAL\" ");
    }

    static String property(String name, String value) {
        return "<property name=\"" + name + "\" value=\"" + value.replace("&", "&amp;") + "\"/>";
    }

    static String jdbc(String name, String value) {
        return property("jakarta.persistence.jdbc." + name, value);
    }

    static WebArchive withSources(WebArchive war, String... texts) {
        return war.merge(compile(texts), "WEB-INF/classes");
    }

    /** Compiles classes with the imports of JTA, JPA and JDBC. */
    static JavaArchive compile(String... texts) {
        return compile(List.of(), List.of(), texts);
    }

    static JavaArchive compile(List<Path> libraries, List<Path> processors, String... texts) {
        String imports =
                "import jakarta.persistence.*; import jakarta.transaction.*; import jakarta.annotation.sql.*; import javax.sql.*;";
        return Sources.compile(
                libraries,
                processors,
                "sources.jar",
                Arrays.stream(texts)
                        .map(text -> text.contains("package ") ? text : imports + text)
                        .toArray(String[]::new));
    }
}

package dev.graft.internal.launcher.training;

import dev.graft.internal.launcher.server.FilteredLoader;
import dev.graft.internal.launcher.server.WebAppLayout;
import dev.graft.internal.launcher.support.Folders;
import dev.graft.internal.launcher.support.Jars;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Graft's own application for a training run. It has a part for each technology that the real one has libraries for. It sees
 * the resources of Graft's libraries alone, so no initializer, extension, listener or unit of the real one takes part.
 */
final class StandInApplication {
    static final String H2 = "org/h2/Driver.class";

    private static final String PARTS = "dev/graft/internal/launcher/training/parts/";

    /** Graft knows these only with the starter, and Hibernate needs their service files. */
    private static final Pattern OF_HIBERNATE = Pattern.compile("(hibernate-models|jaxb-runtime|jaxb-core|h2)-[0-9].*");

    /** Hibernate finds these through its own class loader, and each can name code or a database of the application's. */
    private static final Pattern SEEN_BY_HIBERNATE =
            Pattern.compile("hibernate\\.properties|META-INF/services/org\\.hibernate\\..*");

    private static final Map<String, String> PRODUCTS = Map.of(
            "org/mariadb/jdbc/Driver.class", "MariaDB",
            "com/mysql/cj/jdbc/Driver.class", "MySQL",
            "oracle/jdbc/OracleDriver.class", "Oracle",
            "com/microsoft/sqlserver/jdbc/SQLServerDriver.class", "Microsoft SQL Server",
            "org/postgresql/Driver.class", "PostgreSQL");

    private final WebAppLayout real;
    private final List<Path> libraries;
    private final ClassLoader all;
    private final List<String> pages = new ArrayList<>();

    /** {@code all} loads all libraries of the real application. */
    StandInApplication(WebAppLayout real, Set<Path> knownLibraries, ClassLoader all) {
        this.real = real;
        this.all = all;
        this.libraries = real.libraries().stream()
                .filter(jar -> knownLibraries.contains(jar)
                        || OF_HIBERNATE
                                .matcher(String.valueOf(jar.getFileName()))
                                .matches())
                .toList();
    }

    /** The addresses to ask for, once it is written. */
    List<String> pages() {
        return List.copyOf(pages);
    }

    WebAppLayout writeTo(Path folder) throws IOException {
        Path web = Files.createDirectories(folder.resolve("web"));
        Path classes = folder.resolve("classes");
        addPart("cdi", classes);
        addPage("index.html", "<!DOCTYPE html><title>Training</title>", web);
        if (has("dev/graft/persistence/UnitsStarting.class")
                && has("org/hibernate/Session.class")
                && isHibernateSafe()) {
            addPart("jpa", classes);
            Files.writeString(Folders.withFolder(classes.resolve("META-INF/persistence.xml")), persistenceXml(folder));
        }
        if (has("dev/graft/internal/webprofile/WebProfileAddon.class")) {
            addPart("rest", classes);
            if (realHas(".xhtml")) {
                Files.writeString(
                        Folders.withFolder(web.resolve("WEB-INF/faces-config.xml")),
                        "<faces-config xmlns='https://jakarta.ee/xml/ns/jakartaee' version='4.0'/>");
                addPage(
                        "page.xhtml",
                        "<html xmlns:h='jakarta.faces.html'><h:head/><h:body><h:form><h:messages/>#{visit.text}"
                                + "<h:inputText value='#{visit.text}'/><h:commandButton/></h:form></h:body></html>",
                        web);
            }
        }
        if (realHas(".jsp")) {
            addPage("page.jsp", "${visit.text}", web);
        }
        Set<Path> hidden = new HashSet<>(real.libraries());
        hidden.addAll(real.classes());
        libraries.forEach(hidden::remove);
        ClassLoader parent =
                new FilteredLoader(all, (name, jar) -> jar == null || name.endsWith(".class") || !hidden.contains(jar));
        return new WebAppLayout(
                "training",
                List.of(web),
                List.of(classes),
                libraries,
                Set.copyOf(libraries),
                parent,
                real.scanIndex(),
                null);
    }

    private boolean has(String resource) {
        return all.getResource(resource) != null;
    }

    private boolean realHas(String extension) throws IOException {
        return Folders.filesIn(real.webRoots().get(0)).stream()
                .anyMatch(file -> file.toString().endsWith(extension));
    }

    private boolean isHibernateSafe() throws IOException {
        for (Path jar : Stream.concat(real.classes().stream(), real.libraries().stream())
                .toList()) {
            String name = String.valueOf(jar.getFileName());
            boolean harmless = libraries.contains(jar)
                    || name.matches("hibernate-(envers|spatial|vector|jcache|community-dialects|validator)-.*");
            Optional<String> seen = harmless
                    ? Optional.empty()
                    : Jars.namesIn(jar).stream()
                            .filter(SEEN_BY_HIBERNATE.asMatchPredicate())
                            .findFirst();
            if (seen.isPresent()) {
                System.out.println(TrainingRun.NOTE + "Hibernate is left out, since " + seen.get() + " in " + name
                        + " could lead it to a real database.");
                return false;
            }
        }
        return true;
    }

    private void addPart(String name, Path classes) throws IOException {
        try (ZipFile own = Jars.open(Jars.of(StandInApplication.class))) {
            for (ZipEntry entry : Collections.list(own.entries())) {
                if (entry.getName().startsWith(PARTS + name + "/") && !entry.isDirectory()) {
                    try (InputStream in = own.getInputStream(entry)) {
                        Files.copy(in, Folders.withFolder(classes.resolve(entry.getName())));
                    }
                }
            }
        }
        pages.add("/" + name);
    }

    private void addPage(String name, String content, Path web) throws IOException {
        Files.writeString(web.resolve(name), content);
        pages.add("/" + name);
    }

    /** A unit for each kind of database that the real application has a driver for would be more than it needs. H2 comes last. */
    private String persistenceXml(Path folder) {
        Optional<String> product = PRODUCTS.keySet().stream()
                .sorted()
                .filter(this::has)
                .map(PRODUCTS::get)
                .findFirst();
        Map<String, String> properties =
                new TreeMap<>(Map.of("jakarta.persistence.schema-generation.database.action", "drop-and-create"));
        if (product.isEmpty() && has(H2)) {
            // In a file, which takes more of H2's classes than a database in memory does.
            System.setProperty(
                    "dev.graft.internal.training", folder.resolve("database").toString());
            properties.put("jakarta.persistence.jdbc.url", "jdbc:h2:file:${dev.graft.internal.training}");
        } else {
            properties.put("jakarta.persistence.jdbc.url", "jdbc:none");
            properties.put("jakarta.persistence.jdbc.driver", PARTS.replace('/', '.') + "jpa.StandInDriver");
            properties.put("jakarta.persistence.database-product-name", product.orElse("PostgreSQL"));
            properties.put("hibernate.boot.allow_jdbc_metadata_access", "false");
        }
        StringBuilder xml = new StringBuilder("<persistence version='3.2'><persistence-unit name='training'>"
                + "<provider>org.hibernate.jpa.HibernatePersistenceProvider</provider><properties>");
        properties.forEach((name, value) -> xml.append("<property name='" + name + "' value='" + value + "'/>"));
        return xml.append("</properties></persistence-unit></persistence>").toString();
    }
}

package dev.graft.it.harness;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jboss.shrinkwrap.api.Archive;
import org.jboss.shrinkwrap.api.Node;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.exporter.ZipExporter;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** Builds the applications that tests deploy. */
public final class Wars {
    private Wars() {}

    /** A WAR with these classes, their nested classes, and the shaded jar. */
    public static WebArchive withGraft(String name, Class<?>... classes) {
        return ShrinkWrap.create(WebArchive.class, name + ".war")
                .addClasses(classes)
                .addAsLibrary(Project.graftJar().toFile());
    }

    public static JavaArchive jar(String name, Class<?>... classes) {
        return ShrinkWrap.create(JavaArchive.class, name).addClasses(classes);
    }

    public static File[] files(List<Path> paths) {
        return paths.stream().map(Path::toFile).toArray(File[]::new);
    }

    public static StringAsset text(String content) {
        return new StringAsset(content);
    }

    public static StringAsset webXml(String content) {
        return webXml("", content);
    }

    public static StringAsset webXml(String attributes, String content) {
        return text("<web-app xmlns=\"https://jakarta.ee/xml/ns/jakartaee\" version=\"6.0\" " + attributes + ">\n"
                + content + "</web-app>");
    }

    public static StringAsset beansXml(String mode, String content) {
        return text("<beans xmlns=\"https://jakarta.ee/xml/ns/jakartaee\" bean-discovery-mode=\"" + mode + "\">\n"
                + content + "</beans>");
    }

    public static String parameter(String name, Object value) {
        return "<context-param><param-name>" + name + "</param-name><param-value>" + value
                + "</param-value></context-param>\n";
    }

    public static String listener(Class<?> type) {
        return listener(type.getName());
    }

    public static String listener(String className) {
        return "<listener><listener-class>" + className + "</listener-class></listener>\n";
    }

    public static String servlet(Class<?> type, String pattern) {
        return servlet(type.getName(), pattern);
    }

    public static String servlet(String className, String pattern) {
        return """
                <servlet><servlet-name>%1$s</servlet-name><servlet-class>%1$s</servlet-class></servlet>
                <servlet-mapping><servlet-name>%1$s</servlet-name><url-pattern>%2$s</url-pattern></servlet-mapping>
                """.formatted(className, pattern);
    }

    public static String filter(Class<?> type, String pattern) {
        return """
                <filter>
                  <filter-name>%1$s</filter-name><filter-class>%1$s</filter-class><async-supported>true</async-supported>
                </filter>
                """.formatted(type.getName()) + filterMapping(type.getName(), pattern);
    }

    /** A constraint for some methods, or for all. {@code role} is empty for one that lets nobody in. */
    public static String constraint(String pattern, String role, String... methods) {
        return "<security-constraint><web-resource-collection><web-resource-name>all</web-resource-name><url-pattern>"
                + pattern + "</url-pattern>"
                + Arrays.stream(methods)
                        .map(method -> "<http-method>" + method + "</http-method>")
                        .collect(joining())
                + "</web-resource-collection><auth-constraint>"
                + (role.isEmpty() ? "" : "<role-name>" + role + "</role-name>")
                + "</auth-constraint></security-constraint>";
    }

    public static String filterMapping(String name, String pattern) {
        return "<filter-mapping><filter-name>" + name + "</filter-name><url-pattern>" + pattern
                + "</url-pattern></filter-mapping>\n";
    }

    public static Path export(Archive<?> archive, Path folder) {
        Path file = Project.io(() -> Files.createDirectories(folder)).resolve(archive.getName());
        archive.as(ZipExporter.class).exportTo(file.toFile(), true);
        return file;
    }

    /** For a server that unpacks the WAR at once: compressing its jars would take as long as the deployment. */
    static Path exportUncompressed(Archive<?> archive, Path folder) {
        Path file = Project.io(() -> Files.createDirectories(folder)).resolve(archive.getName());
        return Project.io(() -> {
            try (ZipOutputStream zip =
                    new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file), 1 << 16))) {
                zip.setLevel(Deflater.NO_COMPRESSION);
                for (Node node : archive.getContent().values()) {
                    write(node, zip);
                }
            }
            return file;
        });
    }

    private static void write(Node node, ZipOutputStream zip) throws IOException {
        String name = node.getPath().get().substring(1);
        if (node.getAsset() == null) {
            zip.putNextEntry(new ZipEntry(name + "/"));
            return;
        }
        zip.putNextEntry(new ZipEntry(name));
        try (InputStream content = node.getAsset().openStream()) {
            content.transferTo(zip);
        }
    }

    public static void unpack(Path archive, Path folder) {
        Project.io(() -> {
            try (ZipFile zip = new ZipFile(archive.toFile())) {
                for (ZipEntry entry :
                        zip.stream().filter(each -> !each.isDirectory()).toList()) {
                    Path file = folder.resolve(entry.getName());
                    Files.createDirectories(requireNonNull(file.getParent()));
                    Files.copy(zip.getInputStream(entry), file, StandardCopyOption.REPLACE_EXISTING);
                }
            }
            return folder;
        });
    }
}

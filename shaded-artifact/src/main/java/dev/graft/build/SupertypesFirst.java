package dev.graft.build;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Index;

/**
 * Orders a jar so that each class follows its supertypes. Tomcat parses every class of every jar at each start, and
 * fetches a supertype that it has not yet met through the class loader, which costs it more than the parsing.
 */
public final class SupertypesFirst {
    private final ZipFile from;
    private final ZipOutputStream to;
    private final Set<String> written = new HashSet<>();

    private SupertypesFirst(ZipFile from, ZipOutputStream to) {
        this.from = from;
        this.to = to;
    }

    /** Takes the jar, and replaces it. */
    public static void main(String[] arguments) throws IOException {
        Path jar = Path.of(arguments[0]);
        ByteArrayOutputStream ordered = new ByteArrayOutputStream();
        try (ZipFile from = new ZipFile(jar.toFile());
                ZipOutputStream to = new ZipOutputStream(ordered)) {
            SupertypesFirst order = new SupertypesFirst(from, to);
            for (ZipEntry entry : Collections.list(from.entries())) {
                order.copy(entry.getName());
            }
        }
        Files.write(jar, ordered.toByteArray());
    }

    private void copy(String name) throws IOException {
        ZipEntry entry = from.getEntry(name);
        if (entry == null || !written.add(name)) {
            return;
        }
        byte[] bytes = from.getInputStream(entry).readAllBytes();
        if (name.endsWith(".class")) {
            ClassInfo type = Index.singleClass(new ByteArrayInputStream(bytes));
            copy(type.superName());
            for (DotName each : type.interfaceNames()) {
                copy(each);
            }
        }
        ZipEntry copy = new ZipEntry(name);
        copy.setTime(entry.getTime());
        to.putNextEntry(copy);
        to.write(bytes);
    }

    private void copy(DotName type) throws IOException {
        copy(type.toString('/') + ".class");
    }
}

package dev.graft.it.sources;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.ByteArrayAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;

/** Compiles classes during a test, where it needs two builds of one class, or thousands of classes. */
public final class Sources {
    private static final Pattern TYPE = Pattern.compile("\\b(?:class|interface|enum|record)\\s+([\\p{L}\\w]+)");
    private static final String IMPORTS = Stream.of(
                    "java.io",
                    "java.lang.annotation",
                    "java.util",
                    "jakarta.annotation",
                    "jakarta.enterprise.context",
                    "jakarta.enterprise.event",
                    "jakarta.enterprise.inject",
                    "jakarta.inject",
                    "jakarta.interceptor",
                    "jakarta.servlet",
                    "jakarta.servlet.annotation",
                    "jakarta.servlet.http")
            .map(name -> "import " + name + ".*;")
            .collect(joining());

    private Sources() {}

    /**
     * Compiles one top-level type from each text, with the usual imports. A text that names no package is in
     * {@code shop}. The result has the classes at its root, like a jar.
     */
    public static JavaArchive compile(String jarName, String... texts) {
        return compile(List.of(), jarName, texts);
    }

    /** The same, with more libraries than the tests themselves have. */
    public static JavaArchive compile(List<Path> libraries, String jarName, String... texts) {
        return compile(libraries, List.of(), jarName, texts);
    }

    /** The same, with the annotation processors that are in some jars. */
    public static JavaArchive compile(List<Path> libraries, List<Path> processors, String jarName, String... texts) {
        try {
            return run(libraries, processors, jarName, texts);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JavaArchive run(List<Path> libraries, List<Path> processors, String jarName, String... texts)
            throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        StringWriter messages = new StringWriter();
        List<String> options = new ArrayList<>(List.of(
                "-cp",
                System.getProperty("java.class.path") + File.pathSeparator + joined(libraries),
                "--release",
                "17",
                "-nowarn"));
        options.addAll(processors.isEmpty() ? List.of("-proc:none") : List.of("-processorpath", joined(processors)));
        Path classes = Files.createTempDirectory("classes");
        try {
            options.addAll(List.of("-d", classes.toString()));
            List<JavaFileObject> files = Arrays.stream(texts).map(Sources::file).toList();
            if (!compiler.getTask(messages, null, null, options, null, files).call()) {
                throw new IllegalArgumentException(messages.toString());
            }
            JavaArchive jar = ShrinkWrap.create(JavaArchive.class, jarName);
            for (Path file :
                    below(classes).stream().filter(Files::isRegularFile).toList()) {
                jar.add(
                        new ByteArrayAsset(Files.readAllBytes(file)),
                        classes.relativize(file).toString().replace(File.separatorChar, '/'));
            }
            return jar;
        } finally {
            for (Path file : below(classes)) {
                Files.delete(file);
            }
        }
    }

    /** Each folder comes after what is in it. */
    private static List<Path> below(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.sorted(Comparator.reverseOrder()).toList();
        }
    }

    private static String joined(List<Path> paths) {
        return paths.stream().map(Path::toString).collect(joining(File.pathSeparator));
    }

    /** A jar with the classes of one package out of a compiled set. */
    public static JavaArchive part(JavaArchive all, String packageName, String jarName) {
        String folder = "/" + packageName.replace('.', '/') + "/";
        return ShrinkWrap.create(JavaArchive.class, jarName)
                .merge(all, path -> path.get().startsWith(folder));
    }

    private static JavaFileObject file(String text) {
        Matcher type = TYPE.matcher(text);
        boolean isType = type.find();
        String packaged = text.contains("package ") ? text : "package shop;" + text;
        String source = packaged.replaceFirst("package [\\w.]+;", "$0" + IMPORTS);
        URI name = URI.create("string:///" + (isType ? type.group(1) : "package-info") + ".java");
        return new SimpleJavaFileObject(name, JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return source;
            }
        };
    }
}

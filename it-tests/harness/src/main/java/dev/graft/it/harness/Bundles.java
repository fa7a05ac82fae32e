package dev.graft.it.harness;

import aQute.bnd.osgi.Analyzer;
import aQute.bnd.osgi.Jar;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jboss.shrinkwrap.api.Archive;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.EmptyAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;

/** Makes OSGi bundles as users do: bnd writes the manifest, which imports only the packages that the classes name. */
public final class Bundles {
    private Bundles() {}

    public static Path graftJar() {
        return Project.path("hosts/osgi/target/graft-osgi.jar");
    }

    /** A copy with an empty beans.xml, unless it has one. */
    public static JavaArchive withBeansXml(JavaArchive classes) {
        JavaArchive copy =
                ShrinkWrap.create(JavaArchive.class, classes.getName()).merge(classes);
        return copy.contains("META-INF/beans.xml")
                ? copy
                : copy.addAsManifestResource(EmptyAsset.INSTANCE, "beans.xml");
    }

    /** The archive's name without ".jar" is the symbolic name. {@code headers} are instructions to bnd. */
    public static Path write(Archive<?> content, Map<String, String> headers, Path folder) {
        return Project.io(() -> {
            Path own = Files.createTempDirectory(Files.createDirectories(folder), "bundle");
            Path plain = Wars.export(content, own.resolve("plain"));
            Path bundle = own.resolve(content.getName());
            try (Analyzer bnd = new Analyzer();
                    Jar jar = new Jar(plain.toFile())) {
                bnd.setJar(jar);
                bnd.addClasspath(List.of(graftJar().toFile()));
                bnd.setProperty("Bundle-SymbolicName", nameOf(content));
                bnd.setProperty("Bundle-Version", "1.0.0");
                headers.forEach(bnd::setProperty);
                jar.setManifest(bnd.calcManifest());
                jar.write(bundle.toFile());
            }
            return bundle;
        });
    }

    public static String nameOf(Archive<?> content) {
        return content.getName().replaceFirst("\\.jar$", "");
    }
}

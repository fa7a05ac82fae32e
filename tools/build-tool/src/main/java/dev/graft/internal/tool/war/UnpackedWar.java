package dev.graft.internal.tool.war;

import dev.graft.internal.launcher.server.ScanIndex;
import dev.graft.internal.launcher.server.WebAppLayout;
import dev.graft.internal.launcher.support.Folders;
import dev.graft.internal.launcher.support.Jars;
import dev.graft.internal.launcher.support.LaunchException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Takes a WAR apart. */
record UnpackedWar(Path war, Path webRoot, Path classes, Path libraries) {
    static final String INDEX = "WEB-INF/graft-index";

    private static final String CLASSES = "WEB-INF/classes/";
    private static final String LIB = "WEB-INF/lib/";

    void unpack() throws IOException {
        if (!Files.isRegularFile(war)) {
            throw new LaunchException("There is no WAR at " + war + ". Build it first.");
        }
        for (Path folder : List.of(webRoot, classes, libraries)) {
            Files.createDirectories(folder);
        }
        try (ZipFile zip = Jars.open(war)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                // Some tools of Windows write backslashes.
                String name = entry.getName().replace('\\', '/');
                if (!name.endsWith("/") && !name.equals(INDEX)) {
                    Path file = Folders.withFolder(placeOf(name));
                    try (InputStream in = zip.getInputStream(entry)) {
                        Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
                    }
                    // A browser is told this time of a static file.
                    if (file.startsWith(webRoot) && entry.getLastModifiedTime() != null) {
                        Files.setLastModifiedTime(file, entry.getLastModifiedTime());
                    }
                }
            }
        }
    }

    private Path placeOf(String name) {
        boolean library = name.startsWith(LIB) && name.endsWith(".jar") && name.indexOf('/', LIB.length()) < 0;
        Path folder = library ? libraries : name.startsWith(CLASSES) ? classes : webRoot;
        Path file = folder.resolve(
                        name.substring(library ? LIB.length() : name.startsWith(CLASSES) ? CLASSES.length() : 0))
                .normalize();
        if (!file.startsWith(folder)) {
            throw new LaunchException(war + " has an entry that leads out of it. Build it again.");
        }
        return file;
    }

    /** With {@code ownClasses} for its classes, and a class loader of its own. */
    WebAppLayout layoutWith(Path ownClasses) {
        return new WebAppLayout(
                String.valueOf(war.getFileName()),
                List.of(webRoot),
                List.of(ownClasses),
                Jars.in(libraries),
                Set.of(),
                UnpackedWar.class.getClassLoader(),
                new ScanIndex(),
                null);
    }
}

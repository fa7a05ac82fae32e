package dev.graft.internal.discovery;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Classes in a folder. */
record FolderRoot(Path folder) implements Root {
    @Override
    public List<String> names(Function<String, @Nullable String> nameOfPath) throws IOException {
        List<String> names = new ArrayList<>();
        collect(folder.toFile(), "", new HashSet<>(), nameOfPath, names);
        Collections.sort(names);
        return names;
    }

    /** Asks the file system nothing about a class file, of which there can be many thousands. */
    private static void collect(
            File directory,
            String path,
            Set<Path> above,
            Function<String, @Nullable String> nameOfPath,
            List<String> names)
            throws IOException {
        String[] children = directory.list();
        // A file, a folder that the class loader cannot read either, or a loop of links.
        Path real = children == null ? null : directory.toPath().toRealPath();
        if (children == null || !above.add(real)) {
            return;
        }
        for (String child : children) {
            String name = nameOfPath.apply(path + child);
            if (name != null) {
                names.add(name);
            } else if (isPackageName(child)) {
                collect(new File(directory, child), path + child + "/", above, nameOfPath, names);
            }
        }
        above.remove(real);
    }

    /** With "." on the class path, most folders cannot be packages. */
    private static boolean isPackageName(String name) {
        return name.codePoints().allMatch(Character::isJavaIdentifierPart);
    }

    @Override
    public @Nullable InputStream open(String path) throws IOException {
        File file = new File(folder.toFile(), path);
        try {
            return new FileInputStream(file);
        } catch (FileNotFoundException e) {
            if (file.isFile()) {
                throw e;
            }
            return null;
        }
    }

    @Override
    public void close() {}
}

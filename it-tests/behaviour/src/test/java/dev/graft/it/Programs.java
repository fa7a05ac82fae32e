package dev.graft.it;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Programs that some tests need and that Maven cannot bring. */
public final class Programs {
    private Programs() {}

    /** The first of these on the PATH. Without one the test is skipped, or fails if {@code it.strict} is set. */
    public static Path require(String... names) {
        for (String folder : System.getenv("PATH").split(File.pathSeparator, -1)) {
            for (String name : names) {
                if (Files.isExecutable(Path.of(folder, name))) {
                    return Path.of(folder, name);
                }
            }
        }
        return missing(names[0] + " is not on the PATH");
    }

    /** The same for the {@code java} of the JDK that an environment variable names. */
    public static Path requireJava(String variable) {
        String home = System.getenv(variable);
        return home == null ? missing(variable + " is not set") : Path.of(home, "bin", "java");
    }

    private static Path missing(String message) {
        if (Boolean.getBoolean("it.strict")) {
            throw new AssertionError(message);
        }
        System.out.println("Skipping a test: " + message + ".");
        return Assumptions.abort(message);
    }
}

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
        String message = names[0] + " is not on the PATH";
        if (Boolean.getBoolean("it.strict")) {
            throw new AssertionError(message);
        }
        System.out.println("Skipping a test: " + message + ".");
        return Assumptions.abort(message);
    }
}

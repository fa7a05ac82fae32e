package dev.graft.internal.problem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Which of Graft's artifacts would serve a setting or an annotation, as known-addons.txt has it. It is for reports about
 * an add-on that is absent. One that is present declares all this itself.
 */
public final class KnownAddons {
    public static final String PERSISTENCE = "dev.graft:graft-persistence";
    public static final String EJB = "dev.graft:graft-ejb";
    public static final String CONCURRENCY = "dev.graft:graft-concurrency";
    public static final String SECURITY = "dev.graft:graft-security";
    public static final String SOAP = "dev.graft:graft-soap";
    public static final String WEB_PROFILE = "dev.graft:graft-web-profile";

    public static final String LAUNCHER = "dev.graft:graft-launcher";
    private static final String FILE = "known-addons.txt";
    private static final Map<String, String> ARTIFACTS = read();

    private KnownAddons() {}

    private static Map<String, String> read() {
        Map<String, String> artifacts = new LinkedHashMap<>();
        try (InputStream in = requireNonNull(KnownAddons.class.getResourceAsStream(FILE), FILE)) {
            BufferedReader lines = new BufferedReader(new InputStreamReader(in, UTF_8));
            String artifact = "";
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith("[")) {
                    artifact = line.substring(1, line.indexOf(']'));
                } else if (!line.isEmpty() && !line.startsWith("#")) {
                    artifacts.put(line, artifact);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return artifacts;
    }

    /** The coordinates of the artifact that injects the members with an annotation. */
    public static Optional<String> ofAnnotation(String className) {
        return Optional.ofNullable(ARTIFACTS.get("@" + className));
    }

    /** The coordinates of the artifact of each setting. */
    public static Map<String, String> bySetting() {
        Map<String, String> settings = new LinkedHashMap<>(ARTIFACTS);
        settings.keySet().removeIf(key -> key.startsWith("@"));
        return settings;
    }

    public static Set<String> settingsOf(String artifact) {
        Map<String, String> settings = bySetting();
        settings.values().retainAll(Set.of(artifact));
        return settings.keySet();
    }
}

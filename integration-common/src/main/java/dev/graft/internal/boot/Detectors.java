package dev.graft.internal.boot;

import dev.graft.internal.server.ServerDetector;
import java.util.List;
import java.util.ServiceLoader;

/** The adapters on Graft's class path. Like them, this class must mention no CDI type. */
public final class Detectors {
    private Detectors() {}

    public static List<ServerDetector> load() {
        return ServiceLoader.load(ServerDetector.class, Detectors.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }
}

package dev.graft.internal.launcher.server;

import java.util.Map;

/** What a server is started for. */
public enum Purpose {
    /** Error pages tell nothing, and files are cached. */
    PRODUCTION,
    /** Error pages tell the cause, and a changed page is served at once. */
    DEVELOPMENT,
    /** Only Graft's initializer runs, and nothing that the server's descriptors define is opened. */
    DRY_RUN;

    /** Context parameters that count in place of the application's. */
    public Map<String, String> parameters() {
        return switch (this) {
            case PRODUCTION -> Map.of("dev.graft.internal.terseErrors", "true");
            case DEVELOPMENT ->
                Map.of(
                        "jakarta.faces.FACELETS_REFRESH_PERIOD",
                        "0",
                        "com.sun.faces.defaultResourceMaxAge",
                        "0",
                        // Logback outlasts a restart, and would stop logging with the first application.
                        "logbackDisableServletContainerInitializer",
                        "true");
            case DRY_RUN -> Map.of();
        };
    }

    /** The init parameters of Jasper's servlet. Its mode for development shows the source of a page that fails. */
    public Map<String, String> jspParameters() {
        return Map.of(
                "development", String.valueOf(this == DEVELOPMENT), "modificationTestInterval", "0", "fork", "false");
    }
}

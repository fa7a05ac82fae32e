package dev.graft.internal.discovery;

import dev.graft.internal.text.Text;
import java.net.MalformedURLException;
import java.net.URL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;

/** Gives a class that is in several archives to the one from which the class loader takes it. */
final class DuplicateClasses {
    private static final Logger LOG = Logger.getLogger("dev.graft");
    private static final int NAMES_IN_WARNING = 3;

    private final ClassLoader loader;

    DuplicateClasses(ClassLoader loader) {
        this.loader = loader;
    }

    Map<String, EntryScan> ownersIn(List<EntryScan> scans) {
        Map<String, EntryScan> owners = new HashMap<>();
        Map<String, List<String>> conflicts = new LinkedHashMap<>();
        for (EntryScan scan : scans) {
            for (ClassHeader header : scan.headers()) {
                EntryScan earlier = owners.putIfAbsent(header.name(), scan);
                if (earlier != null) {
                    boolean laterWins =
                            isLoadedFrom(header.name(), scan.result().entry());
                    EntryScan winner = laterWins ? scan : earlier;
                    EntryScan loser = laterWins ? earlier : scan;
                    owners.put(header.name(), winner);
                    String pair = name(winner) + " and in " + name(loser) + ". The class loader takes them from "
                            + name(winner);
                    conflicts.computeIfAbsent(pair, key -> new ArrayList<>()).add(header.name());
                }
            }
        }
        conflicts.forEach((pair, classes) -> LOG.warning(Text.plain("The same classes are in " + pair
                + ", and so does Graft. Remove one copy of " + summary(classes) + ".")));
        return owners;
    }

    private boolean isLoadedFrom(String className, ClassPathEntry entry) {
        String path = className.replace('.', '/') + ".class";
        URL url = loader.getResource(path);
        if (url == null) {
            return false;
        }
        try {
            // A class name with letters beyond ASCII is escaped in the URL, so count the steps, not the characters.
            String root = url.toString().replaceFirst("#runtime$", "");
            for (int steps = path.split("/", -1).length; steps > 0; steps--) {
                root = root.substring(0, root.lastIndexOf('/'));
            }
            root = root.replaceFirst("/META-INF/versions/[0-9]+$", "") + "/";
            return entry.includes(new ClassPathEntry(new URL(url, root), entry.role()));
        } catch (MalformedURLException e) {
            return false;
        }
    }

    private static String name(EntryScan scan) {
        return scan.result().entry().name();
    }

    private static String summary(List<String> classes) {
        String first = String.join(", ", classes.subList(0, Math.min(NAMES_IN_WARNING, classes.size())));
        return classes.size() > NAMES_IN_WARNING
                ? first + " and " + (classes.size() - NAMES_IN_WARNING) + " more"
                : first;
    }
}

package dev.graft.it.harness;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.shrinkwrap.api.spec.WebArchive;

/** What an application adds for SOAP, managed executors or Jakarta Security. */
public final class AddonJars {
    private static final Map<String, List<Path>> JARS = new ConcurrentHashMap<>();

    private AddonJars() {}

    /** Adds add-ons such as "soap", with all that Maven would bring along. */
    public static WebArchive add(WebArchive war, String... addons) {
        for (String addon : addons) {
            war.addAsLibraries(Wars.files(
                    JARS.computeIfAbsent(addon, name -> Project.withDependencies("addons/" + name, "graft-" + name))));
        }
        return war;
    }
}

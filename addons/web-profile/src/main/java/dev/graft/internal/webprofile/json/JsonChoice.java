package dev.graft.internal.webprofile.json;

import dev.graft.internal.discovery.ClassHeader;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.RestLibrary;
import dev.graft.internal.discovery.Technology;
import dev.graft.internal.text.Text;
import dev.graft.spi.ProblemException;
import dev.graft.spi.Setting;
import dev.graft.spi.Settings;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which library reads and writes the JSON of an application's REST.
 *
 * @param jackson whether that is Jackson, and not JSON-B
 * @param guarded whether Graft has chosen, and so has to see that no annotation is ignored
 */
public record JsonChoice(boolean jackson, boolean guarded) {
    public static final Setting LIBRARY =
            new Setting("graft.rest.json", new Setting.Format("jsonb|jackson", "jsonb or jackson"), "");

    static final String DEPENDENCY = "org.glassfish.jersey.media:jersey-media-json-jackson";

    /** Those of Jersey and of Jackson itself. */
    static final List<String> PROVIDERS = List.of(
            "org.glassfish.jersey.jackson.JacksonFeature", "com.fasterxml.jackson.jakarta.rs.json.JacksonJsonProvider");

    /** Stops the start if the library that the classes are annotated for cannot be used. */
    public static JsonChoice of(DiscoveredArchives discovered, Settings settings, ClassLoader loader) {
        String given = settings.text(LIBRARY);
        if (!given.isEmpty()) {
            if (given.equals("jackson")) {
                requireProvider(loader, "the setting " + LIBRARY.key(), "It asks for Jackson");
            }
            return new JsonChoice(given.equals("jackson"), false);
        }
        String ofJackson = first(discovered, type -> type.mentions().contains(ClassHeader.Mention.JACKSON));
        if (ofJackson == null
                || discovered.classes().noneMatch(type -> type.technologies().contains(Technology.REST))
                || RestLibrary.RESTEASY.isIn(loader)) {
            return new JsonChoice(false, true);
        }
        // A JsonbConfig can hide properties too.
        String ofJsonb = first(discovered, type -> type.technologies().contains(Technology.JSON_BINDING));
        if (ofJsonb != null) {
            throw new ProblemException(
                    Text.plain(ofJackson),
                    "It has annotations of Jackson, and " + Text.plain(ofJsonb)
                            + " uses JSON-B. REST can follow only one of them, and would send what the other hides.",
                    "Use one library, or say which REST is to follow with " + LIBRARY.key() + "=jackson or =jsonb.");
        }
        requireProvider(loader, Text.plain(ofJackson), "It has annotations of Jackson, which JSON-B would ignore");
        return new JsonChoice(true, true);
    }

    private static @Nullable String first(DiscoveredArchives discovered, Predicate<ClassHeader> wanted) {
        return discovered
                .ownClasses()
                .filter(wanted)
                .map(ClassHeader::name)
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    private static void requireProvider(ClassLoader loader, String where, String why) {
        if (PROVIDERS.stream().allMatch(name -> loader.getResource(name.replace('.', '/') + ".class") == null)) {
            throw new ProblemException(
                    where,
                    why + ", and REST has no provider for Jackson.",
                    "Add " + DEPENDENCY + ". If REST is not meant to use Jackson, set " + LIBRARY.key() + "=jsonb.");
        }
    }
}

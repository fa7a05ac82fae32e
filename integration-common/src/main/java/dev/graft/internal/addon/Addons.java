package dev.graft.internal.addon;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toUnmodifiableSet;

import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.discovery.ClassPathEntry;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.KnownLibraries;
import dev.graft.internal.settings.ApplicationSettings;
import dev.graft.spi.Addon;
import dev.graft.spi.ProblemException;
import dev.graft.spi.Setting;
import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The add-ons of one application: each after those that it names, and otherwise in the order of their names. */
public final class Addons {
    /** Where add-ons were named before there was an SPI. Such a one would be passed over without a word. */
    private static final String FORMER_SERVICE = "META-INF/services/dev.graft.internal.addon.Addon";

    private final List<Addon> present;
    private final List<Addon> enabled = new ArrayList<>();

    Addons(Iterable<Addon> found) {
        this.present = inOrder(byName(found));
    }

    public static Addons of(ClassLoader loader) {
        URL outdated = loader.getResource(FORMER_SERVICE);
        if (outdated != null) {
            throw new ProblemException(
                    ClassPathEntry.holding(outdated, FORMER_SERVICE).name(),
                    "This add-on was built for an earlier version of Graft.",
                    "Use the same version of Graft and of all its add-ons.");
        }
        return new Addons(ServiceLoader.load(Addon.class, loader));
    }

    /** The result of a step, which an add-on that was compiled without null checks may have left out. */
    public static Runnable returnedBy(Addon addon, String step, @Nullable Runnable undo) {
        if (undo == null) {
            throw new ProblemException(
                    "the add-on " + addon.name(),
                    "Its " + step + "() has returned null.",
                    "Return () -> {} if there is nothing to undo.");
        }
        return undo;
    }

    private static Map<String, Addon> byName(Iterable<Addon> found) {
        Map<String, Addon> all = new TreeMap<>();
        for (Addon addon : found) {
            Addon other =
                    all.put(requireNonNull(addon.name(), () -> addon.getClass().getName() + " has no name."), addon);
            if (other != null) {
                throw new ProblemException(
                        "the add-on " + addon.name(),
                        "Both " + other.getClass().getName() + " and "
                                + addon.getClass().getName() + " have this name.",
                        "Remove the jar of one.");
            }
        }
        return all;
    }

    private static List<Addon> inOrder(Map<String, Addon> waiting) {
        List<Addon> ordered = new ArrayList<>();
        while (!waiting.isEmpty()) {
            Addon next = waiting.values().stream()
                    .filter(addon -> Collections.disjoint(addon.comesAfter(), waiting.keySet()))
                    .findFirst()
                    .orElseThrow(
                            () -> new ProblemException(
                                    waiting.keySet().stream().collect(joining(", ", "the add-ons ", "")),
                                    "Each has to come after one of these, so none can start.",
                                    "Take a name out of the comesAfter() of one. If they are Graft's own, use the same version of all."));
            ordered.add(next);
            waiting.remove(next.name());
        }
        return ordered;
    }

    /** The settings of all that are present, since a setting may be what enables one. */
    public List<Setting> settings() {
        return present.stream().flatMap(addon -> addon.settings().stream()).toList();
    }

    /** The libraries of the core and of all that are present, whose jars are there even if they are not enabled. */
    public KnownLibraries libraries() {
        return present.stream()
                .map(addon -> KnownLibraries.of(addon.libraryJars(), addon.libraryPackages()))
                .reduce(KnownLibraries.OF_CORE, KnownLibraries::and);
    }

    /** Asks each whether it takes part. Call it once. */
    public void enable(ApplicationSettings settings) {
        for (Addon addon : present) {
            if (addon.isEnabled(settings)) {
                enabled.add(addon);
            }
        }
    }

    public void leaveOutUnused(
            DiscoveredArchives discovered, ApplicationSettings settings, WebDescriptors descriptors, ClassLoader loader)
            throws IOException {
        for (BundledAddon addon : bundled()) {
            Set<String> unused = addon.findUnused(discovered, settings, descriptors, loader);
            enabled.removeIf(other -> unused.contains(other.name()));
        }
    }

    /** Those of all that are present. */
    public Set<String> names() {
        return present.stream().map(Addon::name).collect(toUnmodifiableSet());
    }

    public List<Addon> enabled() {
        return List.copyOf(enabled);
    }

    /** The enabled ones that are Graft's own. */
    public List<BundledAddon> bundled() {
        return enabled.stream()
                .filter(BundledAddon.class::isInstance)
                .map(BundledAddon.class::cast)
                .toList();
    }

    public Set<String> beanDefiningAnnotations() {
        return enabled.stream()
                .flatMap(addon -> addon.beanDefiningAnnotations().stream())
                .collect(toUnmodifiableSet());
    }
}

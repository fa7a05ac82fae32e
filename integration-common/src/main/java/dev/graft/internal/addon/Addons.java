package dev.graft.internal.addon;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toUnmodifiableSet;

import dev.graft.internal.discovery.Discovered;
import dev.graft.internal.discovery.KnownLibraries;
import dev.graft.internal.problem.Problems;
import dev.graft.internal.settings.Setting;
import dev.graft.internal.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;

/** The add-ons of one application: each after those that it names, and otherwise in the order of their names. */
public final class Addons {
    private final List<Addon> present;
    private final List<Addon> enabled = new ArrayList<>();

    Addons(Iterable<Addon> found) {
        this.present = inOrder(byName(found));
    }

    public static Addons of(ClassLoader loader) {
        return new Addons(ServiceLoader.load(Addon.class, loader));
    }

    private static Map<String, Addon> byName(Iterable<Addon> found) {
        Map<String, Addon> all = new TreeMap<>();
        for (Addon addon : found) {
            Addon other = all.put(addon.name(), addon);
            if (other != null) {
                throw new Problems(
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
                    .orElseThrow(() -> new Problems(
                            waiting.keySet().stream().collect(joining(", ", "the add-ons ", "")),
                            "Each has to come after one of these, so none can start.",
                            "Use the same version of Graft and of all its add-ons."));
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
        return present.stream().map(Addon::libraries).reduce(KnownLibraries.OF_CORE, KnownLibraries::and);
    }

    /** Asks each whether it takes part. Call it once. */
    public void enable(Settings settings) {
        for (Addon addon : present) {
            if (addon.isEnabled(settings)) {
                enabled.add(addon);
            }
        }
    }

    public void leaveOutUnused(Discovered discovered, Settings settings, WebDescriptors descriptors, ClassLoader loader)
            throws IOException {
        for (Addon addon : enabled()) {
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

    public Set<String> beanDefiningAnnotations() {
        return enabled.stream()
                .flatMap(addon -> addon.beanDefiningAnnotations().stream())
                .collect(toUnmodifiableSet());
    }
}

package dev.graft.internal.discovery;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The header of any class that the application can load, read once. */
public final class ClassHeaders {
    private static final int DEEPEST = 100;

    private final ClassLoader loader;
    private final Map<String, Optional<ClassHeader>> headers = new ConcurrentHashMap<>();

    public ClassHeaders(ClassLoader loader) {
        this.loader = loader;
    }

    /** Saves reading a class again through the class loader. */
    void remember(ClassHeader header) {
        headers.putIfAbsent(header.name(), Optional.of(header));
    }

    /** Null for a class that is missing, and for those of {@code java.*}. */
    public @Nullable ClassHeader find(@Nullable String className) {
        if (className == null || className.startsWith("java.")) {
            return null;
        }
        return headers.computeIfAbsent(className, this::read).orElse(null);
    }

    /** A class and its superclasses, as far as they are found. */
    public List<ClassHeader> withSuperclasses(@Nullable String className) {
        List<ClassHeader> chain = new ArrayList<>();
        // The bound is for a loop of superclasses, which stale class files can form.
        for (ClassHeader each = find(className);
                each != null && chain.size() < DEEPEST;
                each = find(each.superName())) {
            chain.add(each);
        }
        return chain;
    }

    /** Whether a class is a subtype of another, or that very class. */
    public boolean isSubtype(ClassHeader type, String of) {
        return typesOf(type).contains(of);
    }

    /** The names of a class and of all its supertypes, as far as they are found. */
    public Set<String> typesOf(ClassHeader type) {
        Set<String> seen = new HashSet<>();
        Deque<ClassHeader> open = new ArrayDeque<>(List.of(type));
        seen.add(type.name());
        while (!open.isEmpty()) {
            ClassHeader each = open.pop();
            Stream.concat(Stream.ofNullable(each.superName()), each.interfaces().stream())
                    .filter(seen::add)
                    .map(this::find)
                    .filter(Objects::nonNull)
                    .forEach(open::push);
        }
        return seen;
    }

    private Optional<ClassHeader> read(String className) {
        try (InputStream in = loader.getResourceAsStream(className.replace('.', '/') + ".class")) {
            return in == null ? Optional.empty() : Optional.of(ClassHeader.read(in.readAllBytes()));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }
}

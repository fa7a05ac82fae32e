package dev.graft.internal.naming;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The open namespaces of this copy of Graft. They are static because JNDI creates its factories by class name. */
final class Namespaces {
    private static final AtomicLong LAST_ID = new AtomicLong();
    private static final List<Namespace> OPEN = new CopyOnWriteArrayList<>();

    private Namespaces() {}

    static String newId() {
        return Long.toString(LAST_ID.incrementAndGet());
    }

    static void add(Namespace names) {
        OPEN.add(names);
    }

    static void remove(Namespace names) {
        OPEN.remove(names);
    }

    static @Nullable Namespace withId(String id) {
        return OPEN.stream().filter(names -> names.id().equals(id)).findFirst().orElse(null);
    }

    /** That of the application for which this thread works, or null if there is no telling. */
    static @Nullable Namespace ofCaller() {
        ClassLoader caller = Thread.currentThread().getContextClassLoader();
        for (ClassLoader each = caller; each != null; each = each.getParent()) {
            ClassLoader loader = each;
            List<Namespace> matching = where(names -> names.loader() == loader);
            if (!matching.isEmpty()) {
                return choose(matching);
            }
        }
        // A thread of a shared pool, or one with a loader that delegates without a parent, as Hibernate's does.
        // One below Graft's is another application's, though the same thread may have started both.
        ClassLoader graft = Namespaces.class.getClassLoader();
        boolean ofAnother = isAncestor(graft, caller);
        return choose(where(names -> isAncestor(caller, names.loader())
                || names.loader() == graft
                || (!ofAnother && names.ownsThisThread())));
    }

    private static List<Namespace> where(Predicate<Namespace> condition) {
        return OPEN.stream().filter(condition).toList();
    }

    /** Embedded applications can share a class loader. A thread that has started several is the latest one's. */
    private static @Nullable Namespace choose(List<Namespace> candidates) {
        return candidates.size() == 1
                ? candidates.get(0)
                : candidates.stream()
                        .filter(Namespace::ownsThisThread)
                        .reduce((earlier, later) -> later)
                        .orElse(null);
    }

    private static boolean isAncestor(@Nullable ClassLoader candidate, @Nullable ClassLoader of) {
        ClassLoader each = of;
        while (each != null && each != candidate) {
            each = each.getParent();
        }
        return each == candidate;
    }
}

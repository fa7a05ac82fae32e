package dev.graft.internal.context;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a store has of one copy of a session. A store that gives each request a copy of its own keeps whichever is saved
 * last, so a request that saved beans which it has not changed would undo the change of the next request.
 */
final class SavedContent {
    /** Null unless it is certain. */
    private @Nullable StoredSession saved;

    private boolean awaited;

    SavedContent(@Nullable StoredSession loaded) {
        saved = loaded;
    }

    boolean isSameAs(Supplier<StoredSession> present) {
        StoredSession known = saved();
        return known != null && known.hasContentOf(present.get());
    }

    private synchronized @Nullable StoredSession saved() {
        return saved;
    }

    /** The attribute is about to be set, so the store will write it. */
    synchronized void expectWrite() {
        saved = null;
        awaited = true;
    }

    /** A write that was not expected may be another's, such as that of a tool which measures sessions. */
    synchronized void written(StoredSession form) {
        saved = awaited || (saved != null && saved.hasContentOf(form)) ? form : null;
        awaited = false;
    }
}

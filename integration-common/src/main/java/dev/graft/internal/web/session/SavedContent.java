package dev.graft.internal.web.session;

import dev.graft.internal.session.SessionBytes;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a store has of one copy of a session. A store that gives each request a copy of its own keeps whichever is saved
 * last, so a request that saved beans which it has not changed would undo the change of the next request.
 */
final class SavedContent {
    /** Null unless it is certain. */
    private @Nullable SessionBytes saved;

    private boolean awaited;

    SavedContent(@Nullable SessionBytes loaded) {
        saved = loaded;
    }

    boolean isSameAs(Supplier<SessionBytes> present) {
        SessionBytes known = saved();
        return known != null && known.hasContentOf(present.get());
    }

    private synchronized @Nullable SessionBytes saved() {
        return saved;
    }

    /** The attribute is about to be set, so the store will write it. */
    synchronized void expectWrite() {
        saved = null;
        awaited = true;
    }

    /** A write that was not expected may be another's, such as that of a tool which measures sessions. */
    synchronized void written(SessionBytes form) {
        saved = awaited || (saved != null && saved.hasContentOf(form)) ? form : null;
        awaited = false;
    }
}

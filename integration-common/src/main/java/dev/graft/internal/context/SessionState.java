package dev.graft.internal.context;

import dev.graft.internal.session.SessionBytes;
import dev.graft.internal.web.session.HttpSessionState;
import org.jspecify.annotations.Nullable;

/** Stores that ignore {@code writeReplace} have written the name of this class, with no fields. They must still find it. */
sealed class SessionState extends HttpSessionState permits SessionAttribute {
    private static final long serialVersionUID = 1L;

    SessionState(@Nullable SessionBytes stored) {
        super(stored);
    }

    Object writeReplace() {
        SessionBytes bytes = bytesToStore();
        return bytes == null ? this : new StoredSession(bytes);
    }
}

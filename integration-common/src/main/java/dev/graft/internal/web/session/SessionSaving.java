package dev.graft.internal.web.session;

/** When a server's session store saves an attribute that has been set. */
public enum SessionSaving {
    /** After the request, or never. */
    AFTER_REQUEST,
    /** Before the response is committed, with the value that it has by then. */
    AT_COMMIT,
    /** Maybe before {@code setAttribute} returns. */
    AT_ONCE
}

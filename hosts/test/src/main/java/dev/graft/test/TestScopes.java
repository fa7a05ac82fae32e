package dev.graft.test;

/** The request, the session and the user of the running test. Inject it, or take it as a parameter. */
public interface TestScopes {
    /** Ends the request and begins another in the same session, with a new transient conversation. */
    void nextRequest();

    /** Ends the request and the session, and begins new ones for a user who has not logged in. */
    void nextSession();

    /**
     * Ends the request, and begins another that takes up a long-running conversation of the session.
     *
     * @param id what {@code Conversation.getId()} has returned
     * @throws jakarta.enterprise.context.NonexistentConversationException if the session has no such conversation
     */
    void resumeConversation(String id);

    /**
     * Gives the requests of this session a user, for the {@code Principal} bean and for the roles of session beans.
     *
     * @param name the name of the principal
     * @param roles the user's roles
     */
    void logIn(String name, String... roles);

    /** Makes the caller anonymous again. The session stays. */
    void logOut();

    /**
     * Ends the request, stores the session as a server does for a restart, and begins a request in what it reads back.
     * Transient fields are then empty.
     *
     * @throws AssertionError with the reason for each bean that would not survive
     */
    void storeAndRestoreSession();
}

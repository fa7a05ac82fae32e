package dev.graft.it.access;

/** What kind of bean the guarded class is. */
enum Kind {
    PLAIN(""),
    REQUEST_SCOPED("@RequestScoped"),
    SESSION_SCOPED("@SessionScoped"),
    CONVERSATION_SCOPED("@ConversationScoped"),
    APPLICATION_SCOPED("@ApplicationScoped"),
    SINGLETON_SCOPED("@jakarta.inject.Singleton"),
    INTERCEPTED("@Watched"),
    STATELESS("@jakarta.ejb.Stateless @jakarta.ejb.LocalBean"),
    STATEFUL("@jakarta.ejb.Stateful @jakarta.ejb.LocalBean @RequestScoped"),
    SINGLETON("@jakarta.ejb.Singleton @jakarta.ejb.LocalBean");

    final String annotations;

    Kind(String annotations) {
        this.annotations = annotations;
    }

    boolean isSessionBean() {
        return annotations.contains("jakarta.ejb");
    }

    boolean needsHttpSession() {
        return this == SESSION_SCOPED || this == CONVERSATION_SCOPED;
    }
}

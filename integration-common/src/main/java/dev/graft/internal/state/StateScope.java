package dev.graft.internal.state;

import jakarta.enterprise.context.ConversationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.SessionScoped;
import java.lang.annotation.Annotation;

/** The scopes whose instances a {@link ContextState} holds. */
public enum StateScope {
    REQUEST(RequestScoped.class),
    SESSION(SessionScoped.class),
    CONVERSATION(ConversationScoped.class);

    private final Class<? extends Annotation> annotation;

    StateScope(Class<? extends Annotation> annotation) {
        this.annotation = annotation;
    }

    public Class<? extends Annotation> annotation() {
        return annotation;
    }
}

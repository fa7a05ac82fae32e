package dev.graft.it.app;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.ConversationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;

/** One bean of each scope. */
public final class Scoped {
    private Scoped() {}

    @RequestScoped
    public static class PerRequest extends Tracked {
        @Override
        protected String kind() {
            return "request";
        }
    }

    @SessionScoped
    public static class PerSession extends Tracked {
        private static final long serialVersionUID = 1L;

        @Override
        protected String kind() {
            return "session";
        }
    }

    @ConversationScoped
    public static class PerConversation extends Tracked {
        private static final long serialVersionUID = 1L;

        @Override
        protected String kind() {
            return "conversation";
        }
    }

    @ApplicationScoped
    @Named
    public static class PerApplication extends Tracked {
        @Override
        protected String kind() {
            return "application";
        }
    }

    @Dependent
    public static class Tool extends Tracked {
        private static final long serialVersionUID = 1L;

        @Override
        protected String kind() {
            return "tool";
        }
    }

    /** The ids of the three web-scoped beans in one line. */
    @ApplicationScoped
    public static class Ids {
        @Inject
        PerRequest request;

        @Inject
        PerSession session;

        @Inject
        PerConversation conversation;

        public String all() {
            return Actions.attempt(request::id) + " " + Actions.attempt(session::id) + " "
                    + Actions.attempt(conversation::id);
        }

        public void note(String place) {
            Journal.note(place + " saw " + all());
        }
    }
}

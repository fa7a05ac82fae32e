package dev.graft.internal.osgi.web;

import dev.graft.internal.web.request.RequestState;
import dev.graft.internal.web.request.ServerBehaviour;
import jakarta.servlet.http.HttpSession;
import java.util.function.Consumer;

/** Where a servlet context on the whiteboard differs from a server's. */
record WhiteboardBehaviour(String contextName, Consumer<RequestState> asyncEnds) implements ServerBehaviour {
    /** Felix gives each context a part of the server's session, and ends the id of that part with this. */
    String idSuffix() {
        return "-" + contextName;
    }

    @Override
    public String idForClient(HttpSession session) {
        String id = session.getId();
        return id.endsWith(idSuffix())
                ? id.substring(0, id.length() - idSuffix().length())
                : id;
    }

    @Override
    public String tellApart() {
        return idSuffix();
    }

    @Override
    public void endAsync(RequestState request) {
        asyncEnds.accept(request);
    }

    @Override
    public boolean skipsSessionListenersAfterFailure() {
        return false;
    }
}

package dev.graft.internal.osgi.web;

import dev.graft.internal.problem.Callbacks;
import dev.graft.internal.web.session.SessionListeners;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpSessionEvent;
import jakarta.servlet.http.HttpSessionIdListener;
import jakarta.servlet.http.HttpSessionListener;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The sessions of a site. It calls the bundle's session listeners between Graft's two. */
final class WhiteboardSessions implements HttpSessionListener, HttpSessionIdListener {
    private final SessionListeners.First first;
    private final SessionListeners.Last last;
    private final Listeners ofBundle;
    private final WhiteboardBehaviour whiteboard;
    private final Map<String, HttpSession> open = new ConcurrentHashMap<>();
    private final Set<String> ending = ConcurrentHashMap.newKeySet();
    private final long began = System.currentTimeMillis();

    WhiteboardSessions(SessionListeners ofGraft, Listeners ofBundle, WhiteboardBehaviour whiteboard) {
        this.first = ofGraft.first();
        this.last = ofGraft.last();
        this.ofBundle = ofBundle;
        this.whiteboard = whiteboard;
    }

    private List<HttpSessionListener> inOrder() {
        List<HttpSessionListener> all = new ArrayList<>(ofBundle.of(HttpSessionListener.class));
        all.add(0, first);
        all.add(last);
        return all;
    }

    @Override
    public void sessionCreated(HttpSessionEvent event) {
        open.put(event.getSession().getId(), event.getSession());
        inOrder().forEach(listener -> Callbacks.runAndLog(listener.getClass(), () -> listener.sessionCreated(event)));
    }

    /** Felix lets each object for a session end it once more. */
    @Override
    public void sessionDestroyed(HttpSessionEvent event) {
        String id = event.getSession().getId();
        if (open.containsKey(id) && ending.add(id)) {
            Listeners.tellInReverse(inOrder(), listener -> listener.sessionDestroyed(event));
            open.remove(id);
            ending.remove(id);
        }
    }

    /** Felix tells of the server's session here, and not of this context's part in it. */
    @Override
    public void sessionIdChanged(HttpSessionEvent ofServer, String oldIdOfServer) {
        String oldId = open.containsKey(oldIdOfServer) ? oldIdOfServer : oldIdOfServer + whiteboard.idSuffix();
        HttpSession session = open.remove(oldId);
        if (session == null) {
            return;
        }
        open.put(session.getId(), session);
        HttpSessionEvent event = new HttpSessionEvent(session);
        first.sessionIdChanged(event, oldId);
        ofBundle.of(HttpSessionIdListener.class)
                .forEach(listener ->
                        Callbacks.runAndLog(listener.getClass(), () -> listener.sessionIdChanged(event, oldId)));
    }

    /**
     * Ends all sessions and empties them, since their attributes would keep the bundle's classes. It does not invalidate
     * them: Felix would then fail a request that the same user is making to another bundle.
     */
    void endAll() {
        for (HttpSession session : List.copyOf(open.values())) {
            sessionDestroyed(new HttpSessionEvent(session));
            try {
                Collections.list(session.getAttributeNames())
                        .forEach(
                                name -> Callbacks.runAndLog("Emptying a session", () -> session.removeAttribute(name)));
            } catch (IllegalStateException e) {
                Logger.getLogger("dev.graft").log(Level.FINE, "A session has ended meanwhile", e);
            }
        }
    }

    /** A request's session. One that an earlier site has ended counts as none, until the request asks for a new one. */
    @Nullable
    HttpSession of(@Nullable HttpSession ofWhiteboard, boolean create) {
        if (ofWhiteboard == null || ofWhiteboard.getCreationTime() >= began || open.containsKey(ofWhiteboard.getId())) {
            return ofWhiteboard;
        }
        if (create && open.putIfAbsent(ofWhiteboard.getId(), ofWhiteboard) == null) {
            sessionCreated(new HttpSessionEvent(ofWhiteboard));
        }
        return create ? ofWhiteboard : null;
    }
}

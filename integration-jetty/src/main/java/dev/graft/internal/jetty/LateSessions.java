package dev.graft.internal.jetty;

import jakarta.servlet.http.HttpSession;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Takes Graft's attribute out of the sessions of a stopped application. When a request ends after the stop, Jetty starts
 * its session's timer again, which would keep the beans' class loader until the session had timed out.
 */
final class LateSessions {
    private final Map<HttpSession, String> attributes = Collections.synchronizedMap(new WeakHashMap<>());

    void add(HttpSession session, String attribute) {
        if (Jetty.is(session, "ServletSessionApi")) {
            attributes.put(session, attribute);
        }
    }

    /** Jetty has stored its sessions by now, and refuses {@code removeAttribute}. */
    void clear() {
        attributes.forEach((session, attribute) -> {
            new Jetty(session).get("getSession").get("getSessionData").call("setAttribute", attribute, null);
        });
        attributes.clear();
    }
}

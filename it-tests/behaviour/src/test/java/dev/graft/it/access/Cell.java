package dev.graft.it.access;

import java.util.ArrayList;
import java.util.List;

/** One way to one guarded class, and who the specifications let through on it. */
record Cell(Entry entry, Kind kind, Place place) {
    static final String EVERYONE = "everyone";
    static final String MEMBERS = "the right role";
    static final String NO_ONE = "no one";

    static List<Cell> all() {
        List<Cell> cells = new ArrayList<>();
        for (Entry entry : Entry.values()) {
            for (Kind kind : Kind.values()) {
                for (Place place : Place.values()) {
                    cells.add(new Cell(entry, kind, place));
                }
            }
        }
        return cells.stream().filter(Cell::isPossible).toList();
    }

    private boolean isPossible() {
        return (place != Place.EJB_JAR || kind.isSessionBean())
                && (entry.hasHttpSession() || !kind.needsHttpSession())
                && (entry != Entry.SOAP || kind != Kind.STATEFUL)
                // An endpoint outlasts the request and the session of its handshake.
                && (entry != Entry.WEBSOCKET || !(kind.needsHttpSession() || kind == Kind.REQUEST_SCOPED));
    }

    GuardedClass target() {
        return new GuardedClass(entry.shape, kind, place);
    }

    /** That of a web service is the one that WildFly gives it. */
    String path() {
        if (entry == Entry.SOAP && !kind.isSessionBean()) {
            return target().className();
        }
        return entry.folder + target().name() + (entry == Entry.FACES_ACTION ? ".xhtml" : "");
    }

    /** Who gets in. */
    String expected() {
        // Servlet: a constraint holds for a request to its address, whatever serves that.
        if (place == Place.WEB_XML) {
            return MEMBERS;
        }
        // Jakarta REST leaves the annotations to the product, and the starter honours them in each place.
        if (entry.isRest()) {
            return MEMBERS;
        }
        // CDI, WebSocket and XML Web Services give the annotations no meaning on a class that is no session bean.
        if (!kind.isSessionBean()) {
            return EVERYONE;
        }
        // Jakarta Annotations: a class does not annotate what it inherits, and an interface does not annotate a class.
        if (place == Place.CLASS_THAT_INHERITS || place == Place.INTERFACE) {
            return EVERYONE;
        }
        // Enterprise Beans: a time-out has no caller. The other entry points take theirs along.
        return entry == Entry.TIMER ? NO_ONE : MEMBERS;
    }

    @Override
    public String toString() {
        return entry + " " + kind + " " + place;
    }
}

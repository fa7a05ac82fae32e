package dev.graft.internal.caller;

import dev.graft.spi.Caller;

/** The caller of a servlet, whose role links and run-as role do not hold in the beans that it calls. */
public interface ServletCaller extends Caller {
    /** The same caller, for whom a role is that of its name whatever the servlet's {@code <security-role-ref>} says. */
    Caller withoutRoleLinks();

    /** Who the servlet calls a bean as. */
    Caller onward();

    static Caller withoutRoleLinks(Caller caller) {
        return caller instanceof ServletCaller ofServlet ? ofServlet.withoutRoleLinks() : caller;
    }

    static Caller onward(Caller caller) {
        return caller instanceof ServletCaller ofServlet ? ofServlet.onward() : caller;
    }
}

package dev.graft.internal.access;

import dev.graft.spi.AccessRule;

/**
 * A way into an application, as the console lists it.
 *
 * @param kind such as "Servlet"
 * @param name its address or its method
 * @param who who may call it
 * @param enforcer what keeps the others out. Empty if everyone may call.
 */
public record EntryPoint(String kind, String name, String who, String enforcer) {
    public static EntryPoint of(String kind, String name, AccessRule rule, String enforcer) {
        return new EntryPoint(kind, name, rule.toString(), rule.isOpen() ? "" : enforcer);
    }
}

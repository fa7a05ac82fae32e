package dev.graft.internal.container;

import java.util.List;

/** The classes that a host injects though they need not be beans. A host that has any adds this to the application's services. */
public interface HostComponents {
    HostComponents NONE = new HostComponents() {};

    /** As far as the host knows them by now. */
    default List<Class<?>> componentClasses() {
        return List.of();
    }

    /** Throws if one of those classes cannot be injected. */
    default void validate(Class<?> component) {}

    /** Whether the host itself fills a member, given as {@code Class.field} or {@code Class.method()}. */
    default boolean fills(String member) {
        return false;
    }
}

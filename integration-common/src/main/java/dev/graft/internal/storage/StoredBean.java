package dev.graft.internal.storage;

import org.jboss.weld.context.api.ContextualInstance;
import org.jspecify.annotations.Nullable;

/**
 * An instance, and the context of a session that it is in.
 *
 * @param conversation the id of its conversation, or null for the session scope
 * @param instance the instance
 */
public record StoredBean(@Nullable String conversation, ContextualInstance<?> instance) {}

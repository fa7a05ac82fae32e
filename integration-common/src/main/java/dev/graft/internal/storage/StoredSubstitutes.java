package dev.graft.internal.storage;

import java.io.Serializable;
import org.jboss.weld.bootstrap.api.Service;
import org.jspecify.annotations.Nullable;

/** Lets an add-on store objects of a library that are not serializable. It adds this to Weld's services. */
public interface StoredSubstitutes extends Service {
    /** What is written in place of an object, and gives it back from its {@code readResolve}. Null for all others. */
    @Nullable
    Serializable substituteFor(Object object);

    @Override
    default void cleanup() {}
}

package dev.graft.internal.storage;

import java.io.Serializable;

/** An object that must not be {@link Serializable}, and that the beans of a stored session may hold all the same. */
public interface HasStoredForm {
    /** What is written in its place. Its {@code readResolve} gives the object back. */
    Serializable storedForm();
}

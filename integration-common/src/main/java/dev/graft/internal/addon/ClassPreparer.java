package dev.graft.internal.addon;

/**
 * The part of an add-on that has to run before the server loads any class of the application, and so before Graft
 * starts. It is found by {@link java.util.ServiceLoader}. It may be called twice, and must not throw.
 */
public interface ClassPreparer {
    void prepare(ClassLoader application);
}

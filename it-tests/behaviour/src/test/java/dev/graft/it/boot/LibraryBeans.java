package dev.graft.it.boot;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

/** Classes that each go into a jar of their own. */
public final class LibraryBeans {
    private LibraryBeans() {}

    public static class Explicit {}

    @ApplicationScoped
    public static class Implicit {}

    @Singleton
    @Named
    public static class OnlyInject {}
}

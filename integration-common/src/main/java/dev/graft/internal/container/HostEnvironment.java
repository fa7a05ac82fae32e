package dev.graft.internal.container;

import dev.graft.internal.descriptor.WebDescriptors;
import dev.graft.internal.discovery.KnownLibraries;
import dev.graft.internal.naming.ServerNames;

/**
 * The facts about a {@link Host} that a start depends on.
 *
 * @param description where the application runs, for the log
 * @param virtualHost tells the application from another of the same name
 * @param names the way to write to the host's JNDI
 * @param descriptors the application's web.xml and fragments
 * @param libraries libraries of the host's own, which need no scan
 * @param manyLifetimes if so, the start leaves out the application's events, and the host calls {@link ApplicationContainer#live}
 */
public record HostEnvironment(
        String description,
        String virtualHost,
        ServerNames names,
        WebDescriptors descriptors,
        KnownLibraries libraries,
        boolean manyLifetimes) {

    public static final String LOCALHOST = "localhost";

    public static HostEnvironment ofJvm() {
        return withoutServer("Java " + Runtime.version().feature());
    }

    /** Whatever JNDI there is belongs to the whole JVM. */
    public static HostEnvironment withoutServer(String description) {
        return new HostEnvironment(
                description, LOCALHOST, writer -> false, WebDescriptors.NONE, KnownLibraries.NONE, false);
    }

    public static HostEnvironment ofTests(WebDescriptors descriptors, KnownLibraries libraries) {
        HostEnvironment jvm = ofJvm();
        return new HostEnvironment(jvm.description, LOCALHOST, jvm.names, descriptors, libraries, true);
    }
}

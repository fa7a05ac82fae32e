package dev.graft.it.harness;

/** The REST implementation of the tests. */
public final class Jersey {
    private static final String VERSION = "4.0.2";

    /** With spaces between them, so that an annotation can name them. */
    public static final String LIBRARIES = "org.glassfish.jersey.containers:jersey-container-servlet:" + VERSION
            + " org.glassfish.jersey.inject:jersey-hk2:" + VERSION
            + " org.glassfish.jersey.ext.cdi:jersey-cdi1x:" + VERSION;

    private Jersey() {}
}

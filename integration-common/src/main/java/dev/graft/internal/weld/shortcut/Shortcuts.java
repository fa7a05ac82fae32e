package dev.graft.internal.weld.shortcut;

/**
 * The one switch for all short cuts. They change no behaviour, so it is for finding out whether a fault lies in one, and
 * for the tests that hold them to that.
 */
public final class Shortcuts {
    public static final String PROPERTY = "dev.graft.internal.shortcuts";

    public static final boolean ON = !"false".equals(System.getProperty(PROPERTY));

    private Shortcuts() {}
}

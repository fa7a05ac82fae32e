package dev.graft.spi;

import java.util.List;

/**
 * The values of an application's settings. Each method throws an {@link IllegalArgumentException} for a setting that no
 * add-on has {@linkplain Addon#settings declared}. Graft implements this, and may add methods to it.
 */
public interface Settings {
    /** The value without the white space around it, or the empty string if it has none. */
    String text(Setting setting);

    /** Whether a {@linkplain Setting#flag flag} is true. */
    boolean isOn(Setting setting);

    /** The value of a setting that is a whole number. */
    long number(Setting setting);

    /** The items of a list, which commas or line breaks separate. */
    List<String> list(Setting setting);
}

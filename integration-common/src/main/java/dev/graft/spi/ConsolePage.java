package dev.graft.spi;

import java.util.List;
import java.util.function.Supplier;

/**
 * An add-on's page of the console. All of it is shown as text, and none of it may be a secret.
 *
 * @param id its part of a URL: small letters, digits and dashes
 * @param title its name in the menu
 * @param tables its content, which is asked for at each view, on the thread of a request
 */
public record ConsolePage(String id, String title, Supplier<List<Table>> tables) {
    public ConsolePage {
        if (!id.matches("[a-z0-9-]+")) {
            throw new IllegalArgumentException(
                    "\"" + id + "\" cannot be the id of a page. Use small letters, digits and dashes.");
        }
    }

    /**
     * A part of a page.
     *
     * @param title its heading
     * @param columns the heading of each column
     * @param rows the cells of each row
     * @param whenEmpty what to say in place of no rows
     */
    public record Table(String title, List<String> columns, List<List<String>> rows, String whenEmpty) {}
}

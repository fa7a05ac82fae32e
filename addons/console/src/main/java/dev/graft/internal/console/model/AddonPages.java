package dev.graft.internal.console.model;

import dev.graft.spi.ConsolePage;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Describes the pages that add-ons have given the console.
 *
 * @param pages those pages
 */
public record AddonPages(List<ConsolePage> pages) {
    public List<Map<String, @Nullable Object>> all() {
        return pages.stream().map(page -> heading(page).map()).toList();
    }

    public List<Map<String, @Nullable Object>> allInDetail() {
        return pages.stream().map(AddonPages::inDetail).toList();
    }

    /** Null if there is no such page. */
    public @Nullable Map<String, @Nullable Object> detail(String id) {
        return pages.stream()
                .filter(page -> page.id().equals(id))
                .findFirst()
                .map(AddonPages::inDetail)
                .orElse(null);
    }

    private static Fields heading(ConsolePage page) {
        return new Fields().with("id", page.id()).with("title", page.title());
    }

    public static Map<String, @Nullable Object> inDetail(ConsolePage page) {
        return heading(page)
                .with(
                        "tables",
                        page.tables().get().stream()
                                .map(table -> new Fields()
                                        .with("title", table.title())
                                        .with("columns", table.columns())
                                        .with("rows", table.rows())
                                        .with("whenEmpty", table.whenEmpty())
                                        .map())
                                .toList())
                .map();
    }
}

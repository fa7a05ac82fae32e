package dev.graft.internal.tool.project;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One reason why there is no application to serve.
 *
 * @param where the place in words
 * @param why what is wrong, in any number of lines
 * @param remedy what to do, or the empty string
 * @param file the source to show, or null
 * @param line the line of that source, from 1
 */
public record Mistake(
        String where, String why, String remedy, @Nullable Path file, long line) {
    public Mistake(String where, String why, String remedy) {
        this(where, why, remedy, null, 0);
    }
}

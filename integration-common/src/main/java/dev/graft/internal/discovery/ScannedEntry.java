package dev.graft.internal.discovery;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What discovery has made of one class path entry.
 *
 * @param entry the entry
 * @param verdict whether it is a bean archive, and why
 * @param beansXml its descriptor, if it has one
 * @param unlisted the classes of an entry that has no beans: all the application's own, and those of a scanned library
 *     that may restrict access
 */
public record ScannedEntry(
        ClassPathEntry entry, Verdict verdict, @Nullable BeansDescriptor beansXml, List<ClassHeader> unlisted) {
    /** Why an entry is or is not a bean archive. */
    public enum Verdict {
        EXPLICIT,
        IMPLICIT,
        NO_BEANS,
        MODE_NONE,
        EXCLUDED,
        NEEDS_BEANS_XML,
        HAS_EXTENSION,
        PART_OF_SERVER;

        public boolean isBeanArchive() {
            return this == EXPLICIT || this == IMPLICIT;
        }
    }
}

package dev.graft.internal.session;

import java.io.ObjectInputFilter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** {@link SessionBeans} as a store has them. Nobody may change the array. */
public final class SessionBytes {
    private final int format;
    private final byte[] content;
    private final @Nullable ObjectInputFilter filter;

    /** {@code filter} is that of the stream which they came from, and has to apply to the content too. */
    public SessionBytes(int format, byte[] content, @Nullable ObjectInputFilter filter) {
        this.format = format;
        this.content = content;
        this.filter = filter;
    }

    public int format() {
        return format;
    }

    public byte[] content() {
        return content;
    }

    @Nullable
    ObjectInputFilter filter() {
        return filter;
    }

    public boolean hasContentOf(SessionBytes other) {
        return format == other.format && Arrays.equals(content, other.content);
    }
}

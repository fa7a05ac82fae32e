package dev.graft.internal.storage;

import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/**
 * Writes one Java stream after another into a buffer. They all come from one {@link BeanOutput}, which forgets each
 * before the next, since setting one up costs more than most beans do. One thread uses it at a time.
 */
final class BeanStreams {
    /** How each Java stream begins. */
    static final byte[] HEADER = {(byte) 0xAC, (byte) 0xED, 0, 5};

    private static final int LARGEST_TO_KEEP = 64 * 1024;

    private final WeldManager manager;
    private final ByteSink buffer = new ByteSink(512);
    private final List<Object> mutableObjects = new ArrayList<>();
    private @Nullable BeanOutput out;

    BeanStreams(WeldManager manager) {
        this.manager = manager;
    }

    /** Where a stream is in the buffer, without its header. */
    record Place(int start, int end) {}

    Place write(List<StoredBean> beans) throws IOException {
        BeanOutput used = out != null ? out : new BeanOutput(buffer, manager, mutableObjects::add);
        // A failure ruins it.
        out = null;
        mutableObjects.clear();
        int start = buffer.size();
        for (StoredBean bean : beans) {
            used.writeInstance(bean.instance());
        }
        used.flush();
        Place place = new Place(start, buffer.size());
        used.reset();
        used.flush();
        out = used;
        return place;
    }

    /** The objects of the last stream whose identity could matter to the application. */
    List<Object> mutableObjects() {
        return mutableObjects;
    }

    /** Writes the length of a stream, and then the stream. */
    void copy(Place place, DataOutput to) throws IOException {
        to.writeInt(HEADER.length + place.end() - place.start());
        to.write(HEADER);
        to.write(buffer.array(), place.start(), place.end() - place.start());
    }

    /** Forgets all streams. False if it has grown too large to be worth keeping. */
    boolean clear() {
        buffer.reset();
        mutableObjects.clear();
        return buffer.array().length <= LARGEST_TO_KEEP;
    }
}

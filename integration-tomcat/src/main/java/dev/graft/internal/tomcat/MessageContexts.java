package dev.graft.internal.tomcat;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.context.ApplicationThread;
import dev.graft.internal.context.CallbackRequest;
import dev.graft.internal.context.WebContexts;
import jakarta.websocket.Extension;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.tomcat.websocket.Constants;
import org.apache.tomcat.websocket.MessagePart;
import org.apache.tomcat.websocket.Transformation;
import org.apache.tomcat.websocket.TransformationResult;
import org.jspecify.annotations.Nullable;

/**
 * Opens a request context for each incoming message. Tomcat offers no hook around its message handlers, and calls
 * several in one dispatch. But it asks this chain for data right before each call, so a context lasts from one such
 * question to the next, or to the end of the dispatch.
 */
final class MessageContexts implements Transformation {
    private final WebContexts contexts;
    private @Nullable Transformation next;
    private @Nullable CallbackRequest open;
    private volatile @Nullable Thread reader;

    MessageContexts(WebContexts contexts, @Nullable Transformation negotiated) {
        this.contexts = contexts;
        this.next = negotiated;
    }

    @Override
    public TransformationResult getMoreData(byte opCode, boolean fin, int rsv, ByteBuffer destination)
            throws IOException {
        end();
        TransformationResult result = next().getMoreData(opCode, fin, rsv, destination);
        if (opCode != Constants.OPCODE_PING && opCode != Constants.OPCODE_CLOSE) {
            try (ApplicationThread thread = contexts.applicationThread()) {
                open = new CallbackRequest(contexts);
                reader = Thread.currentThread();
            }
        }
        return result;
    }

    /** Closes the context that this thread has opened, if any. */
    void end() {
        if (reader != Thread.currentThread()) {
            return;
        }
        CallbackRequest ending = requireNonNull(open);
        open = null;
        reader = null;
        try (ApplicationThread thread = contexts.applicationThread()) {
            ending.close();
        }
    }

    private Transformation next() {
        return requireNonNull(next);
    }

    @Override
    public void setNext(Transformation last) {
        if (next == null) {
            next = last;
        } else {
            next.setNext(last);
        }
    }

    @Override
    public boolean validateRsvBits(int bits) {
        return next().validateRsvBits(bits);
    }

    @Override
    public Extension getExtensionResponse() {
        return next().getExtensionResponse();
    }

    @Override
    public boolean validateRsv(int rsv, byte opCode) {
        return next().validateRsv(rsv, opCode);
    }

    @Override
    public List<MessagePart> sendMessagePart(List<MessagePart> parts) throws IOException {
        return next().sendMessagePart(parts);
    }

    @Override
    public void close() {
        next().close();
    }
}

package dev.graft.internal.web.filter;

import dev.graft.internal.web.async.ForwardingOutput;
import jakarta.servlet.ServletOutputStream;

/** The output stream of a {@link StoringResponse}. */
final class StoringOutput extends ForwardingOutput {
    private final StoringResponse response;

    StoringOutput(ServletOutputStream stream, StoringResponse response) {
        super(stream);
        this.response = response;
    }

    @Override
    protected void beforeWriting(int length) {
        response.beforeWriting(length);
    }

    @Override
    protected void beforeFlushing() {
        response.beforeSending();
    }
}

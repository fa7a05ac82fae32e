package dev.graft.internal.context;

import jakarta.servlet.ServletOutputStream;

/** The output stream of a {@link StoringResponse}. */
final class StoringOutput extends ForwardingOutput {
    private final StoringResponse response;

    StoringOutput(ServletOutputStream stream, StoringResponse response) {
        super(stream);
        this.response = response;
    }

    @Override
    void beforeWriting(int length) {
        response.beforeWriting(length);
    }

    @Override
    void beforeFlushing() {
        response.beforeSending();
    }
}

package dev.graft.internal.web.filter;

import dev.graft.internal.web.request.RequestState;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/**
 * Sets the session's attribute before anything that can send the response. A store that saves at that moment, or at
 * each change, then has the beans when the client's next request arrives, as it has a plain attribute.
 */
final class StoringResponse extends HttpServletResponseWrapper {
    private static final String LENGTH = "Content-Length";

    private final RequestState state;
    private long written;
    private boolean hasLength;
    private @Nullable StoringOutput output;
    private @Nullable StoringWriter writer;

    StoringResponse(HttpServletResponse response, RequestState state) {
        super(response);
        this.state = state;
    }

    /** Leaves a response as it is if an earlier dispatch has wrapped it. */
    static HttpServletResponse around(HttpServletResponse response, RequestState state) {
        for (ServletResponse layer = response; layer instanceof ServletResponseWrapper w; layer = w.getResponse()) {
            if (layer instanceof StoringResponse ours && ours.state == state) {
                return response;
            }
        }
        return new StoringResponse(response, state);
    }

    void beforeSending() {
        state.storeSessionsEarly(true);
    }

    /** Not at every write: a page alternates them with bean calls, and each store may go to a database. */
    void beforeWriting(int length) {
        long before = written;
        written += length;
        int buffer = getBufferSize();
        if (before == 0 || hasLength || (before < buffer && written >= buffer)) {
            state.storeSessionsEarly(false);
        }
    }

    /** A response is complete as soon as it has the length that it declares. */
    private void beforeHeader(@Nullable String name) {
        if (LENGTH.equalsIgnoreCase(name)) {
            hasLength = true;
            beforeSending();
        }
    }

    @Override
    public ServletOutputStream getOutputStream() throws IOException {
        ServletOutputStream stream = super.getOutputStream();
        if (output == null || !output.wraps(stream)) {
            output = new StoringOutput(stream, this);
        }
        return output;
    }

    @Override
    public PrintWriter getWriter() throws IOException {
        PrintWriter given = super.getWriter();
        if (writer == null || !writer.wraps(given)) {
            writer = new StoringWriter(given, this);
        }
        return writer;
    }

    @Override
    public void flushBuffer() throws IOException {
        beforeSending();
        super.flushBuffer();
    }

    @Override
    public void sendError(int status) throws IOException {
        beforeSending();
        super.sendError(status);
    }

    @Override
    public void sendError(int status, String message) throws IOException {
        beforeSending();
        super.sendError(status, message);
    }

    @Override
    public void sendRedirect(String location) throws IOException {
        beforeSending();
        super.sendRedirect(location);
    }

    @Override
    public void sendRedirect(String location, int status) throws IOException {
        beforeSending();
        super.sendRedirect(location, status);
    }

    @Override
    public void sendRedirect(String location, boolean clearBuffer) throws IOException {
        beforeSending();
        super.sendRedirect(location, clearBuffer);
    }

    @Override
    public void sendRedirect(String location, int status, boolean clearBuffer) throws IOException {
        beforeSending();
        super.sendRedirect(location, status, clearBuffer);
    }

    @Override
    public void setContentLength(int length) {
        beforeHeader(LENGTH);
        super.setContentLength(length);
    }

    @Override
    public void setContentLengthLong(long length) {
        beforeHeader(LENGTH);
        super.setContentLengthLong(length);
    }

    @Override
    public void setHeader(String name, String value) {
        beforeHeader(name);
        super.setHeader(name, value);
    }

    @Override
    public void addHeader(String name, String value) {
        beforeHeader(name);
        super.addHeader(name, value);
    }

    @Override
    public void setIntHeader(String name, int value) {
        beforeHeader(name);
        super.setIntHeader(name, value);
    }

    @Override
    public void addIntHeader(String name, int value) {
        beforeHeader(name);
        super.addIntHeader(name, value);
    }
}

package dev.graft.internal.soap.http;

import com.sun.xml.ws.transport.http.servlet.ServletConnectionImpl;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** A request whose body has been read and checked, as Metro takes it. */
final class Exchange extends ServletConnectionImpl {
    private final Route route;
    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final InputStream body;

    Exchange(Route route, HttpServletRequest request, HttpServletResponse response, byte[] body) {
        super(route.adapter(), request.getServletContext(), request, response);
        this.route = route;
        this.request = request;
        this.response = response;
        this.body = new ByteArrayInputStream(body);
    }

    @Override
    public InputStream getInput() {
        return body;
    }

    /** Metro answers a one-way call before it makes it. */
    @Override
    public OutputStream getOutput() throws IOException {
        if (getStatus() == ONEWAY && !response.isCommitted()) {
            // The client's next request on this connection would have to wait for the call.
            response.setHeader("Connection", "close");
            if (route.endpoint().usesSession()) {
                HttpSession unused = request.getSession();
            }
        }
        return super.getOutput();
    }
}

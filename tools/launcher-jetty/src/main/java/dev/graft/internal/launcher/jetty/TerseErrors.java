package dev.graft.internal.launcher.jetty;

import dev.graft.internal.launcher.server.Purpose;
import java.io.IOException;
import org.eclipse.jetty.ee11.servlet.ErrorPageErrorHandler;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;

/** Jetty's error pages with only the status. Even without their stack trace, they would show the exception and its causes. */
final class TerseErrors {
    private TerseErrors() {}

    static ErrorHandler forServer(Purpose purpose) {
        return purpose == Purpose.DEVELOPMENT
                ? new ErrorHandler()
                : new ErrorHandler() {
                    @Override
                    protected void generateResponse(
                            Request request,
                            Response response,
                            int code,
                            String message,
                            Throwable cause,
                            Callback callback)
                            throws IOException {
                        super.generateResponse(request, response, code, HttpStatus.getMessage(code), null, callback);
                    }
                };
    }

    /** The application's own error pages come first. */
    static ErrorPageErrorHandler forApplication(Purpose purpose) {
        ErrorPageErrorHandler handler = new ErrorPageErrorHandler() {
            @Override
            protected void generateResponse(
                    Request request, Response response, int code, String message, Throwable cause, Callback callback)
                    throws IOException {
                boolean tells = purpose == Purpose.DEVELOPMENT;
                super.generateResponse(
                        request,
                        response,
                        code,
                        tells ? message : HttpStatus.getMessage(code),
                        tells ? cause : null,
                        callback);
            }
        };
        handler.setShowStacks(purpose == Purpose.DEVELOPMENT);
        handler.setShowOrigin(purpose == Purpose.DEVELOPMENT);
        return handler;
    }
}

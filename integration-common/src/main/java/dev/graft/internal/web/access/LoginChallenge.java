package dev.graft.internal.web.access;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Asks for a login where no constraint has had the server do so. */
public final class LoginChallenge {
    private LoginChallenge() {}

    /**
     * Returns true if the response now asks the caller to log in. Otherwise the request has a user, or there is no way to
     * get one, and it is for the caller of this method to admit or refuse it.
     */
    public static boolean send(HttpServletRequest request, HttpServletResponse response) throws IOException {
        try {
            // A mechanism that does nothing makes the request say no as well, and leaves a blank 200.
            return !request.authenticate(response)
                    && (response.isCommitted() || response.getStatus() != HttpServletResponse.SC_OK);
        } catch (ServletException noWayToLogIn) {
            return false;
        }
    }
}

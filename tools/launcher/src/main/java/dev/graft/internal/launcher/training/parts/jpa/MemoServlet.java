package dev.graft.internal.launcher.training.parts.jpa;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

@WebServlet("/jpa")
public class MemoServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Inject
    transient @Nullable MemoStore store;

    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.getWriter().print(requireNonNull(store).read(store.add(request.getParameter("text"))));
    }
}

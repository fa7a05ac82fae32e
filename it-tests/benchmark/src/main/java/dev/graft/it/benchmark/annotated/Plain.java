package dev.graft.it.benchmark.annotated;

import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;

/** It touches no bean. */
@WebServlet("/plain")
public class Plain extends Timed {
    @Override
    boolean work(HttpServletRequest request) {
        return true;
    }
}

package dev.graft.it.app;

import static java.util.stream.Collectors.joining;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/** A servlet whose public methods are its paths. What a method returns is the response. */
public abstract class Actions extends HttpServlet {
    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        Object included = request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO);
        String name = Objects.toString(included, request.getPathInfo()).substring(1);
        Method action = Arrays.stream(getClass().getMethods())
                .filter(method -> method.getName().equals(name))
                .findFirst()
                .orElseThrow();
        try {
            Object result =
                    action.invoke(this, Arrays.copyOf(new Object[] {request, response}, action.getParameterCount()));
            if (result != null) {
                response.setCharacterEncoding("UTF-8");
                response.getWriter().print(result);
            }
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw new ServletException(e);
        }
    }

    /** The values with their names, such as {@code calls=2, open=true}. Commas separate the names. */
    public static String labelled(String names, Object... values) {
        String[] labels = names.split(", ", -1);
        if (labels.length != values.length) {
            throw new IllegalArgumentException(values.length + " values for " + names);
        }
        return IntStream.range(0, labels.length)
                .mapToObj(index -> labels[index] + "=" + values[index])
                .collect(joining(", "));
    }

    /** What the code returns, or the simple name of what it throws. */
    public static String attempt(Callable<?> code) {
        try {
            return String.valueOf(code.call());
        } catch (Exception e) {
            return e.getClass().getSimpleName();
        }
    }
}

package dev.graft.it.discovery;

import static java.util.stream.Collectors.joining;

import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.literal.NamedLiteral;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.Supplier;

/** Lists the names of an application's beans, or what one of them supplies. */
@WebServlet("/beans")
public class NamedBeans extends HttpServlet {
    public static String list(BeanManager manager) {
        return manager.getBeans(Object.class, Any.Literal.INSTANCE).stream()
                .map(Bean::getName)
                .filter(name -> name != null && !name.startsWith("jakarta.") && !name.equals("perApplication"))
                .sorted()
                .collect(joining(" "));
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.setCharacterEncoding("UTF-8");
        String name = request.getQueryString();
        if (name == null) {
            response.getWriter().print(list(CDI.current().getBeanManager()));
        } else if (name.equals("loaded")) {
            response.getWriter().print(System.getProperty("loaded", "none"));
        } else {
            response.getWriter()
                    .print(((Supplier<?>)
                                    CDI.current().select(NamedLiteral.of(name)).get())
                            .get());
        }
    }
}

package dev.graft.it.benchmark.annotated;

import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** One call each to the first of the session beans {@code shop.Part0} to {@code shop.Part19}, or to all. */
@WebServlet({"/single", "/twenty"})
public class Stored extends Timed {
    public static final int PARTS = 20;

    private final List<Part> parts = new ArrayList<>();

    @Override
    public void init() {
        for (int i = 0; i < PARTS; i++) {
            try {
                Class<? extends IntSupplier> type =
                        Class.forName("shop.Part" + i).asSubclass(IntSupplier.class);
                parts.add(new Part(type, proxy(type)));
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    @Override
    boolean work(HttpServletRequest request) {
        int count = request.getServletPath().equals("/single") ? 1 : PARTS;
        int sum = 0;
        for (Part part : parts.subList(0, count)) {
            sum += (part.proxy() != null ? part.proxy() : byHand(request, part.type())).getAsInt();
        }
        return sum == count;
    }

    private static <T> T byHand(HttpServletRequest request, Class<T> type) {
        return inSession(request.getSession(), type, () -> {
            try {
                return type.getConstructor().newInstance();
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    private record Part(
            Class<? extends IntSupplier> type, @Nullable IntSupplier proxy) {}
}

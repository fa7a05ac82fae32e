package dev.graft.it.benchmark.annotated;

import static java.util.Objects.requireNonNullElseGet;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServletRequest;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Ten calls each to an application, a request and a session bean. Weld calls methods that are not public by reflection. */
@WebServlet({"/beans", "/hidden"})
public class Calls extends Timed {
    private Prices prices = new Prices();
    private @Nullable Basket basketProxy;
    private @Nullable Customer customerProxy;

    @Override
    public void init() {
        prices = requireNonNullElseGet(proxy(Prices.class), Prices::new);
        basketProxy = proxy(Basket.class);
        customerProxy = proxy(Customer.class);
    }

    @Override
    boolean work(HttpServletRequest request) {
        Basket basket = basketProxy != null ? basketProxy : new Basket();
        Customer customer =
                customerProxy != null ? customerProxy : inSession(request.getSession(), Customer.class, Customer::new);
        boolean hidden = request.getServletPath().equals("/hidden");
        int sum = 0;
        for (int i = 0; i < 10; i++) {
            sum = hidden
                    ? basket.addHidden(prices.ofHidden(i) - customer.rebateHidden())
                    : basket.add(prices.of(i) - customer.rebate());
        }
        return sum == 80;
    }

    @ApplicationScoped
    public static class Prices {
        public int of(int article) {
            return 2 * article;
        }

        int ofHidden(int article) {
            return of(article);
        }
    }

    @RequestScoped
    public static class Basket {
        private int sum;

        public int add(int price) {
            sum += price;
            return sum;
        }

        int addHidden(int price) {
            return add(price);
        }
    }

    /** It is only read, and has no fields. */
    @SessionScoped
    public static class Customer implements Serializable {
        private static final long serialVersionUID = 1L;

        public int rebate() {
            return 1;
        }

        int rebateHidden() {
            return rebate();
        }
    }
}

package dev.graft.tck;

import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.Typed;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ProcessAnnotatedType;
import jakarta.enterprise.util.AnnotationLiteral;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Qualifier;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Collections;
import junit.framework.Test;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.atinject.tck.Tck;
import org.atinject.tck.auto.Car;
import org.atinject.tck.auto.Drivers;
import org.atinject.tck.auto.DriversSeat;
import org.atinject.tck.auto.Tire;
import org.atinject.tck.auto.accessories.SpareTire;

/** Builds the car of the Dependency Injection TCK, and runs its tests. CDI injects private members, and no static ones. */
@WebServlet("/run")
public class Garage extends HttpServlet {
    @Inject
    Car car;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        run(Tck.testsFor(car, false, true), response.getWriter());
    }

    private static void run(Test test, PrintWriter out) {
        if (test instanceof TestSuite suite) {
            Collections.list(suite.tests()).forEach(each -> run(each, out));
            return;
        }
        TestResult result = new TestResult();
        test.run(result);
        out.println(test + " "
                + (result.wasSuccessful()
                        ? "passed"
                        : Collections.list(result.failures()) + " " + Collections.list(result.errors())));
    }

    /** Keeps the spare tire from being the default one. */
    @Qualifier
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Spare {}

    @Dependent
    public static class Trunk {
        @Produces
        @Spare
        @Named("spare")
        Tire spare(SpareTire tire) {
            return tire;
        }
    }

    /** The bindings that the TCK's documentation asks for. */
    public static class Wiring implements Extension {
        void seat(@Observes ProcessAnnotatedType<DriversSeat> type) {
            type.configureAnnotatedType().add(new DriversLiteral());
        }

        void tire(@Observes ProcessAnnotatedType<SpareTire> type) {
            type.configureAnnotatedType().add(Typed.Literal.of(new Class<?>[] {SpareTire.class}));
        }
    }

    @SuppressWarnings("BadAnnotationImplementation") // AnnotationLiteral has equals and hashCode.
    private static final class DriversLiteral extends AnnotationLiteral<Drivers> implements Drivers {
        private static final long serialVersionUID = 1L;
    }
}

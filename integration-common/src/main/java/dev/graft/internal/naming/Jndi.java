package dev.graft.internal.naming;

import java.util.Arrays;
import javax.naming.Context;
import javax.naming.InitialContext;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;

/** The application's JNDI namespace. Every method needs the application's class loader on the thread. */
public final class Jndi {
    private Jndi() {}

    /** Whether the server gives the application a {@code java:comp}. */
    public static boolean isAvailable() {
        try {
            return new InitialContext().lookup("java:comp") instanceof Context;
        } catch (NamingException none) {
            return false;
        }
    }

    /** Binds a name that begins with {@code java:}, in place of whatever it had. */
    public static void bind(String name, Object value) throws NamingException {
        Context context = new InitialContext();
        // Step by step, because Jetty locks java:comp after the start, but not the contexts below it.
        String[] steps = name.replaceFirst("^java:/+", "java:").split("/", -1);
        for (String step : Arrays.copyOf(steps, steps.length - 1)) {
            try {
                context = (Context) context.lookup(step);
            } catch (NameNotFoundException e) {
                context = context.createSubcontext(step);
            }
        }
        context.rebind(steps[steps.length - 1], value);
    }
}

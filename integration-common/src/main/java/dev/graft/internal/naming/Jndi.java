package dev.graft.internal.naming;

import dev.graft.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.naming.Context;
import javax.naming.InitialContext;
import javax.naming.NameClassPair;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;

/** The server's JNDI. Every method needs the application's class loader on the thread. */
final class Jndi {
    private Jndi() {}

    /** Whether the server gives the application a {@code java:comp}. */
    static boolean isAvailable() {
        try {
            return new InitialContext().lookup("java:comp") instanceof Context;
        } catch (NamingException none) {
            return false;
        }
    }

    /** Binds a name that begins with {@code java:}, in place of whatever it had. {@code bound} is given the last context and step. */
    static void bind(String name, Object value, BiConsumer<Context, String> bound) throws NamingException {
        Context context = new InitialContext();
        // Step by step, because Jetty locks java:comp after the start, but not the contexts below it.
        String[] steps = name.replaceFirst("^java:/+", "java:").split("/", -1);
        for (String step : Arrays.copyOf(steps, steps.length - 1)) {
            Object next;
            try {
                next = context.lookup(step);
            } catch (NameNotFoundException e) {
                next = context.createSubcontext(step);
            }
            if (!(next instanceof Context below)) {
                throw new javax.naming.NotContextException(step);
            }
            if (ReadOnlyContext.isOne(below)) {
                // It finds the application's names without their being bound.
                return;
            }
            context = below;
        }
        context.rebind(steps[steps.length - 1], value);
        bound.accept(context, steps[steps.length - 1]);
    }

    /** The full names of the objects below a name. */
    static List<String> below(String name) {
        List<String> names = new ArrayList<>();
        try {
            for (NameClassPair child : Collections.list(new InitialContext().list(name))) {
                String full = name + "/" + child.getName();
                String kind = String.valueOf(child.getClassName());
                if (kind.endsWith(".NamingContext")) {
                    names.addAll(below(full));
                } else if (!kind.matches("org\\.apache\\.naming\\.(Lookup|ResourceEnv)Ref")) {
                    // Tomcat makes those two from annotations, and logs a warning for each that it cannot resolve.
                    names.add(full);
                }
            }
        } catch (NamingException e) {
            Logger.getLogger("dev.graft").log(Level.FINE, "Cannot list " + Text.plain(name), e);
        }
        return names;
    }
}

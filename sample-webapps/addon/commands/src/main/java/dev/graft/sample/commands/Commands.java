package dev.graft.sample.commands;

import static java.util.Objects.requireNonNull;

import dev.graft.spi.AccessRule;
import dev.graft.spi.Addon;
import dev.graft.spi.Caller;
import dev.graft.spi.ProblemException;
import dev.graft.spi.RunningApplication;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.spi.Bean;
import java.lang.reflect.Method;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The commands of one application. */
final class Commands {
    private final RunningApplication application;
    private final CommandLog log;
    private final Map<String, Entry> byName = new TreeMap<>();

    Commands(Addon addon, RunningApplication application, CommandLog log) {
        this.application = application;
        this.log = log;
        for (Bean<?> bean : application.beanManager().getBeans(Object.class, Any.Literal.INSTANCE)) {
            Class<?> type = bean.getBeanClass();
            // A producer has the class of the bean that declares it.
            if (type.isAnnotationPresent(Command.class) && bean.getTypes().contains(type)) {
                Method call = callMethodOf(type);
                AccessRule rule = requireNonNull(
                        application.claimAccess(addon, type, List.of(call)).get(call));
                add(type.getAnnotation(Command.class).value(), new Entry(type, rule));
            }
        }
    }

    private static Method callMethodOf(Class<?> type) {
        try {
            return type.asSubclass(Callable.class).getMethod("call");
        } catch (ClassCastException | NoSuchMethodException e) {
            throw new ProblemException(
                    type.getName(), "It has @Command and nothing to run.", "Have it implement Callable<String>.");
        }
    }

    private void add(String name, Entry entry) {
        Entry other = byName.put(name, entry);
        if (other != null) {
            throw new ProblemException(
                    entry.type().getName(),
                    other.type().getName() + " is also the command \"" + name + "\".",
                    "Give one of them another name.");
        }
    }

    /** Null if there is no such command. */
    @Nullable
    AccessRule ruleOf(String name) {
        Entry entry = byName.get(name);
        return entry == null ? null : entry.rule();
    }

    /** Runs a command in a request context of its own, so that it sees nothing of its caller's session. */
    String run(String name, Caller caller) throws Exception {
        Class<?> type = requireNonNull(byName.get(name)).type();
        boolean succeeded = false;
        try {
            String result = application.callAs(caller, () -> {
                try (Instance.Handle<?> command = application
                        .beanManager()
                        .createInstance()
                        .select(type, Any.Literal.INSTANCE)
                        .getHandle()) {
                    return String.valueOf(((Callable<?>) command.get()).call());
                }
            });
            succeeded = true;
            return result;
        } finally {
            Principal user = caller.principal();
            log.add(new CommandLog.Run(name, user == null ? "anonymous" : user.getName(), succeeded));
        }
    }

    private record Entry(Class<?> type, AccessRule rule) {}
}

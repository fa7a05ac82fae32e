package dev.graft.sample.commands;

import static java.util.Objects.requireNonNull;

import dev.graft.spi.ConsolePage;
import dev.graft.spi.ProblemException;
import dev.graft.spi.ResourcePoint;
import dev.graft.spi.ResourceProvider;
import dev.graft.spi.RunningApplication;
import dev.graft.spi.Setting;
import dev.graft.spi.StartingApplication;
import dev.graft.spi.WebAddon;
import jakarta.annotation.Resource;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Serves each {@link Command} under {@code /commands/}, and keeps a {@link CommandLog} of their runs. */
public final class CommandsAddon implements WebAddon {
    private static final Setting PATH =
            new Setting("commands.path", new Setting.Format("(/[\\w-]+)+", "a path such as /commands"), "/commands");
    private static final Setting LOG_SIZE = new Setting("commands.logSize", Setting.Format.COUNT, "100");

    private @Nullable CommandLog log;

    @Override
    public String name() {
        return "graft-sample-addon";
    }

    @Override
    public List<Setting> settings() {
        return List.of(PATH, LOG_SIZE);
    }

    @Override
    public List<String> libraryJars() {
        return List.of(name());
    }

    @Override
    public Set<String> beanDefiningAnnotations() {
        return Set.of(Command.class.getName());
    }

    @Override
    public void prepare(StartingApplication application) {
        CommandLog runs = new CommandLog((int) application.settings().number(LOG_SIZE));
        log = runs;
        application.bind(CommandLog.NAME, CommandLog.class, runs);
        application.provide(new LogProvider(runs));
        application.addHealthCheck("commands.lastRun", runs::lastSucceeded);
        application.addGauge("commands.logged", () -> runs.runs().size());
        application.show(new ConsolePage("commands", "Commands", () -> List.of(table(runs))));
    }

    private static ConsolePage.Table table(CommandLog log) {
        return new ConsolePage.Table(
                "Latest runs",
                List.of("Command", "User", "Outcome"),
                log.runs().stream()
                        .map(run -> List.of(run.command(), run.user(), run.succeeded() ? "Done" : "Failed"))
                        .toList(),
                "No command has run.");
    }

    @Override
    public Runnable serve(RunningApplication application, ServletContext context) {
        String path = application.settings().text(PATH) + "/*";
        Commands commands = new Commands(this, application, requireNonNull(log));
        if (!context.addServlet("Commands", new CommandServlet(application, commands))
                .addMapping(path)
                .isEmpty()) {
            throw new ProblemException(
                    path, "A servlet of the application has this address.", "Set " + PATH.key() + " to another.");
        }
        return () -> {};
    }

    /** Gives the log to each {@code @Resource} of its type. */
    private record LogProvider(CommandLog log) implements ResourceProvider {
        @Override
        public Set<String> annotations() {
            return Set.of(Resource.class.getName());
        }

        @Override
        public @Nullable Supplier<Object> sourceFor(ResourcePoint point) {
            return point.type() == CommandLog.class ? () -> log : null;
        }
    }
}

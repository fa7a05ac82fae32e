package dev.graft.internal.container;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import dev.graft.internal.addon.ApplicationModel;
import dev.graft.internal.addon.ApplicationSetup;
import dev.graft.internal.addon.BundledAddon;
import dev.graft.internal.diagnostics.FailureReport;
import dev.graft.internal.loading.ProxyRewriter;
import dev.graft.internal.state.ThreadGuard;
import dev.graft.spi.ConsolePage;
import dev.graft.spi.ResourcePoint;
import dev.graft.spi.ResourceProvider;
import dev.graft.spi.RunningApplication;
import dev.graft.spi.Setting;
import dev.graft.spi.Settings;
import dev.graft.spi.StartingApplication;
import jakarta.annotation.Resource;
import java.lang.annotation.Retention;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Uses every part of the interface of add-ons, and notes what it is asked. */
public abstract class SampleAddon implements BundledAddon, ResourceProvider, ThreadGuard, ProxyRewriter {
    static final List<String> STEPS = new CopyOnWriteArrayList<>();

    private final String name;
    private final Setting word;
    private final Class<?> annotation;

    private SampleAddon(String name, Class<?> annotation) {
        this.name = name;
        this.word = new Setting("graft." + name + ".word", new Setting.Format("[a-z]+", "a word"), name);
        this.annotation = annotation;
    }

    private void note(String step) {
        STEPS.add(name + " " + step);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Setting> settings() {
        return List.of(word);
    }

    @Override
    public List<String> libraryJars() {
        return List.of(name + "-engine");
    }

    @Override
    public boolean isEnabled(Settings settings) {
        return !settings.text(word).equals("off");
    }

    @Override
    public Set<String> beanDefiningAnnotations() {
        return Set.of(annotation.getName());
    }

    @Override
    public void prepare(StartingApplication starting) {
        ApplicationSetup application = ApplicationSetup.of(starting);
        note("prepares");
        application.onStop(() -> note("closes"));
        application
                .names()
                .publish(
                        "java:app/" + name, String.class, application.settings().text(word));
        application.provide(this);
        application.contributions().guardThreads(this);
        application.contributions().rewriteProxies(this);
        application.show(new ConsolePage(name, name, List::of));
    }

    @Override
    public Runnable start(RunningApplication running) {
        ApplicationModel application = ApplicationModel.of(running);
        note("starts with " + application.pages().stream().map(ConsolePage::id).toList());
        return () -> note("stops");
    }

    @Override
    public void failed(FailureReport report) {
        note("hears of a failure");
    }

    @Override
    public Set<String> annotations() {
        return Set.of(Resource.class.getName());
    }

    @Override
    public @Nullable Supplier<Object> sourceFor(ResourcePoint point) {
        return point.toString().matches(".*\\.(" + name + "|either)") ? () -> "by " + name : null;
    }

    @Override
    public Runnable beforeWork() {
        note("guards");
        return () -> note("tidies");
    }

    @Override
    public void beforeRequest() {}

    @Override
    public void cleanup() {}

    @Override
    public Class<?> calledClass() {
        return SampleAddon.class;
    }

    @Override
    public byte[] rewrite(Class<?> original, byte[] proxy) {
        note("rewrites " + original.getSimpleName());
        return proxy;
    }

    @Retention(RUNTIME)
    @interface Mailed {}

    @Retention(RUNTIME)
    @interface Queued {}

    /** Its name sorts first. */
    public static final class Mail extends SampleAddon {
        public Mail() {
            super("mail", Mailed.class);
        }

        @Override
        public Set<String> comesAfter() {
            return Set.of("queue");
        }
    }

    public static final class Queue extends SampleAddon {
        public Queue() {
            super("queue", Queued.class);
        }
    }
}

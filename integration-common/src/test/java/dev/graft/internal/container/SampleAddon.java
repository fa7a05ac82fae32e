package dev.graft.internal.container;

import static java.lang.annotation.RetentionPolicy.RUNTIME;

import dev.graft.internal.addon.Addon;
import dev.graft.internal.addon.Page;
import dev.graft.internal.addon.RunningApplication;
import dev.graft.internal.addon.StartingApplication;
import dev.graft.internal.diagnostics.FailureReport;
import dev.graft.internal.discovery.KnownLibraries;
import dev.graft.internal.loading.ProxyRewriter;
import dev.graft.internal.naming.ProvidedResources;
import dev.graft.internal.naming.ResourcePoint;
import dev.graft.internal.settings.Kind;
import dev.graft.internal.settings.Setting;
import dev.graft.internal.settings.Settings;
import dev.graft.internal.state.ThreadGuard;
import jakarta.annotation.Resource;
import java.lang.annotation.Retention;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Uses every part of the interface of add-ons, and notes what it is asked. */
public abstract class SampleAddon implements Addon, ProvidedResources, ThreadGuard, ProxyRewriter {
    static final List<String> STEPS = new CopyOnWriteArrayList<>();

    private final String name;
    private final Setting word;
    private final Class<?> annotation;

    private SampleAddon(String name, Class<?> annotation) {
        this.name = name;
        this.word = new Setting("graft." + name + ".word", new Kind("[a-z]+", "a word"), name);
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
    public KnownLibraries libraries() {
        return KnownLibraries.of(List.of(name + "-engine"), List.of());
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
    public void prepare(StartingApplication application) {
        note("prepares");
        application.onStop().accept(() -> note("closes"));
        application
                .names()
                .publish(
                        "java:app/" + name, String.class, application.settings().text(word));
        application.contributions().serve(this);
        application.contributions().guardThreads(this);
        application.contributions().rewriteProxies(this);
        application.contributions().show(new Page(name, name, List::of));
    }

    @Override
    public Runnable start(RunningApplication application) {
        note("starts with " + application.pages().stream().map(Page::id).toList());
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
    public @Nullable Supplier<Object> forBean(ResourcePoint point) {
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

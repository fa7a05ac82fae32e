package dev.graft.internal.tool.dev;

import static java.util.stream.Collectors.joining;

import dev.graft.internal.launcher.server.RequestGate;
import dev.graft.internal.launcher.support.LaunchException;
import dev.graft.internal.launcher.support.Patience;
import dev.graft.internal.tool.project.BuildCommand;
import dev.graft.internal.tool.project.CompiledProject;
import dev.graft.internal.tool.project.FileStamps;
import dev.graft.internal.tool.project.Mistake;
import dev.graft.internal.tool.project.ProjectDescription;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Lets a request in only when the application has all that was saved before it came. */
final class Reloader extends RequestGate implements Closeable {
    private static final Logger LOG = Logger.getLogger("dev.graft");

    /** How long a restart waits for the requests that are running. */
    private static final Duration RUNNING_REQUESTS = Duration.ofSeconds(5);

    /** A start can fail for a reason that is in no file, such as a database that is down. */
    private static final Duration RETRY_AFTER = Duration.ofSeconds(2);

    private final Path descriptionFile;
    private final LiveApplication application;
    private final Path work;
    private final ReentrantLock lock = new ReentrantLock(true);
    private final AtomicLong looks = new AtomicLong();
    private final Map<Path, Path> resourcesSeen = new HashMap<>();
    private ProjectDescription description;
    private @Nullable CompiledProject project;
    private @Nullable FileStamps ofBuild;
    private @Nullable FileStamps ofProject;
    private @Nullable Failure failure;

    /** {@code retryAt} is by {@link System#nanoTime}, or null where only a save can help. */
    private record Failure(
            String headline,
            List<Mistake> mistakes,
            @Nullable Long retryAt) {}

    Reloader(Path descriptionFile, ProjectDescription description, LiveApplication application, Path work) {
        this.descriptionFile = descriptionFile;
        this.description = description;
        this.application = application;
        this.work = work;
    }

    boolean isBusy() {
        return lock.isLocked();
    }

    @Override
    public @Nullable Answer enter(Visitor visitor) {
        long before = looks.get();
        lock.lock();
        try {
            // The files of one page are asked for at once, and one look that began after they came does for all.
            if (looks.get() == before) {
                refresh();
            }
            if (failure != null) {
                return MistakePage.answer(visitor, failure.headline(), failure.mistakes());
            }
            count();
            return null;
        } finally {
            lock.unlock();
        }
    }

    void refresh() {
        lock.lock();
        try {
            looks.incrementAndGet();
            bringUpToDate();
        } catch (LaunchException e) {
            fail(
                    "The project cannot be served",
                    List.of(new Mistake("the project", String.valueOf(e.getMessage()), "")),
                    true);
        } catch (Exception | LinkageError e) {
            LOG.log(Level.SEVERE, "The restart has failed", e);
            fail(
                    "The restart has failed",
                    List.of(new Mistake(
                            "the development server", e.toString(), "Reload the page. The log has the stack trace.")),
                    true);
        } finally {
            lock.unlock();
        }
    }

    private void bringUpToDate() throws Exception {
        Long retryAt = failure == null ? null : failure.retryAt();
        boolean retry = retryAt != null && System.nanoTime() - retryAt >= 0;
        if (!stampsOfBuild().equals(ofBuild) || (retry && project == null)) {
            build();
        }
        if (project == null) {
            return;
        }
        FileStamps now = project.stamps();
        if (now.equals(ofProject) && !retry) {
            return;
        }
        long start = System.nanoTime();
        boolean first = ofProject == null;
        ofProject = now;
        List<Mistake> errors = project.compile();
        if (!errors.isEmpty()) {
            fail("The project does not compile", errors, false);
            return;
        }
        if (!Patience.await(this::isEmpty, RUNNING_REQUESTS)) {
            LOG.warning("A request is still running after " + RUNNING_REQUESTS.toSeconds()
                    + " s. The application restarts under it, so do not trust its answer.");
        }
        List<Mistake> problems = application.restart(project);
        failure = problems.isEmpty()
                ? null
                : new Failure("The application does not start", problems, System.nanoTime() + RETRY_AFTER.toNanos());
        if (failure == null && !first) {
            LOG.info("Compiled and restarted in " + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) + " ms.");
        }
    }

    private FileStamps stampsOfBuild() throws IOException {
        return FileStamps.of(description.buildFiles(), file -> true);
    }

    private void build() throws IOException, InterruptedException {
        // A description that has its modules comes straight from the build.
        boolean fresh = ofBuild == null && !description.modules().isEmpty();
        Map<Path, String> before = stampsOfBuild().byFile();
        ofBuild = new FileStamps(before);
        closeProject();
        // A build can answer with another command, if it finds that this one has left something out.
        List<String> command = fresh ? description.build() : List.of();
        for (int run = 0; run < 2 && !command.equals(description.build()); run++) {
            command = description.build();
            LOG.info("Running the project's build.");
            List<Mistake> errors = BuildCommand.run(command, work.resolve("build.log"));
            if (!errors.isEmpty()) {
                fail("The build has failed", errors, false);
                return;
            }
            description = ProjectDescription.read(descriptionFile);
        }
        if (description.modules().isEmpty()) {
            throw new LaunchException(
                    descriptionFile + " names no module. Have the build list the application in the key modules.");
        }
        // A file that was saved during the build keeps its earlier stamp, and so calls for another.
        Map<Path, String> after = new HashMap<>(stampsOfBuild().byFile());
        after.replaceAll(before::getOrDefault);
        ofBuild = new FileStamps(after);
        project = new CompiledProject(description, work.resolve("modules"), resourcesSeen);
    }

    private void closeProject() throws IOException {
        CompiledProject old = project;
        project = null;
        ofProject = null;
        if (old != null) {
            old.close();
        }
    }

    private void fail(String headline, List<Mistake> mistakes, boolean retry) {
        failure = new Failure(headline, mistakes, retry ? System.nanoTime() + RETRY_AFTER.toNanos() : null);
        LOG.severe(headline + ":"
                + mistakes.stream()
                        .map(each -> "\n  " + each.where() + ": " + each.why().replace("\n", "\n    "))
                        .collect(joining()));
    }

    @Override
    public void close() throws IOException {
        lock.lock();
        try {
            closeProject();
            application.close();
        } finally {
            lock.unlock();
        }
    }
}

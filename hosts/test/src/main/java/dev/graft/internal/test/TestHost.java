package dev.graft.internal.test;

import static java.util.Objects.requireNonNull;

import dev.graft.internal.addon.TestMode;
import dev.graft.internal.container.BootListener;
import dev.graft.internal.container.Host;
import dev.graft.internal.container.HostComponents;
import dev.graft.internal.container.HostEnvironment;
import dev.graft.internal.container.StartInProgress;
import dev.graft.internal.container.WeldEngine;
import dev.graft.internal.diagnostics.Explainer;
import dev.graft.internal.diagnostics.Reason;
import dev.graft.internal.discovery.BeanArchive;
import dev.graft.internal.discovery.BeansDescriptor;
import dev.graft.internal.discovery.ClassCatalog;
import dev.graft.internal.discovery.DiscoveredArchives;
import dev.graft.internal.discovery.KnownLibraries;
import dev.graft.internal.discovery.Root;
import dev.graft.internal.discovery.ScannedEntry;
import dev.graft.internal.problem.Problems;
import dev.graft.spi.Problem;
import dev.graft.test.TestClock;
import dev.graft.test.TestScopes;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.Extension;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.weld.bootstrap.spi.helpers.MetadataImpl;
import org.jboss.weld.manager.api.WeldManager;
import org.jspecify.annotations.Nullable;

/** Tests as the host of a container: it chooses their classes, and checks what they have asked for. */
final class TestHost implements Host, BootListener, HostComponents, TestMode {
    private static final KnownLibraries LIBRARIES = KnownLibraries.of(
            List.of(
                    "junit-jupiter-api",
                    "junit-jupiter-engine",
                    "junit-jupiter-params",
                    "junit-platform-commons",
                    "junit-platform-engine",
                    "junit-platform-launcher",
                    "assertj-core",
                    "mockito-core",
                    "byte-buddy-agent",
                    "expressly",
                    "h2"),
            List.of());

    private final Setup setup;
    private final ClassLoader loader;
    private final SteppedClock clock = new SteppedClock();
    private final Replacements replacements;
    private final TestBeans beans;
    private final AsyncEvents asyncEvents;
    private final Set<String> narrowedOut = new HashSet<>();
    private @Nullable Explainer explainer;
    private @Nullable WeldEngine engine;

    TestHost(Setup setup, ClassLoader loader, Supplier<RunningTest> running) {
        this.setup = setup;
        this.loader = loader;
        this.asyncEvents = new AsyncEvents(loader);
        this.replacements =
                new Replacements(setup.slots(), slot -> running.get().valueOf(slot));
        this.beans = new TestBeans(
                List.of(setup.options().alternatives()),
                Map.of(TestScopes.class, () -> running.get().scopes(), TestClock.class, () -> clock));
    }

    @Override
    public HostEnvironment environment() {
        return HostEnvironment.ofTests(WebFolder.besideBuild(setup.build()), LIBRARIES);
    }

    @Override
    public DiscoveredArchives select(DiscoveredArchives found) {
        List<String> listed =
                Arrays.stream(setup.options().beans()).map(Class::getName).toList();
        Set<String> ofTests = new HashSet<>();
        List<Class<?>> candidates = new ArrayList<>();
        Set<String> frameworks = jarsWithExtensions(found);
        for (BeanArchive archive : found.archives()) {
            selectEverywhereIfOfTests(archive);
            for (String name : frameworks.contains(archive.name()) ? List.<String>of() : archive.candidates()) {
                Class<?> type = readable(name);
                if (type != null
                        && !listed.contains(name)
                        && !List.of(setup.options().alternatives()).contains(type)
                        && TestClasses.staysOut(type, setup.owners())) {
                    ofTests.add(name);
                } else if (type != null) {
                    candidates.add(type);
                }
            }
        }
        if (!listed.isEmpty()) {
            Set<Class<?>> kept = RequiredClasses.of(candidates, setup);
            candidates.stream().filter(type -> !kept.contains(type)).forEach(type -> narrowedOut.add(type.getName()));
        }
        return found.without(ofTests, ofTests).without(narrowedOut, Set.of()).with(listed, null);
    }

    /** A beans.xml selects for its own archive alone, which is never what that of some tests is meant to do. */
    private void selectEverywhereIfOfTests(BeanArchive archive) {
        BeansDescriptor own = archive.beansXml();
        if (own != null && archive.name().matches(".*(test-classes|/test|-tests\\.jar|-test-fixtures\\.jar)/?")) {
            Stream.concat(own.alternatives().stream(), own.stereotypes().stream())
                    .map(name -> readable(name.getValue()))
                    .filter(Objects::nonNull)
                    .forEach(beans::selectToo);
        }
    }

    /** An extension looks the beans of its jar up in ways that no injection point shows. */
    private static Set<String> jarsWithExtensions(DiscoveredArchives found) {
        Set<String> names = new HashSet<>();
        for (ScannedEntry scanned : found.entries()) {
            if (scanned.verdict().isBeanArchive() && scanned.entry().isJar()) {
                try (Root files = Root.of(scanned.entry())) {
                    if (files.has("META-INF/services/" + Extension.class.getName())) {
                        names.add(scanned.entry().name());
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        }
        return names;
    }

    /** Null for a class that needs one which is missing. Weld passes over it too. */
    private @Nullable Class<?> readable(String name) {
        try {
            Class<?> type = Class.forName(name, false, loader);
            Members.link(type);
            return type;
        } catch (ClassNotFoundException | LinkageError e) {
            return null;
        }
    }

    @Override
    public void prepare(StartInProgress start) {
        engine = start.engine();
        engine.services().add(TestMode.class, this);
        engine.services().add(BootListener.class, this);
        engine.services().add(HostComponents.class, this);
        engine.services().add(org.jboss.weld.manager.api.ExecutorServices.class, asyncEvents);
        engine.extensionsToStart().addAll(List.of(MetadataImpl.from(replacements), MetadataImpl.from(beans)));
    }

    @Override
    public boolean fills(String member) {
        return replacements.fills(member);
    }

    @Override
    public void typesFound(StartInProgress start) {
        explainer = new Explainer(start.discovered(), start.engine().managers(), loader);
    }

    /** Before the validation, since an alternative that is missing is often why that would fail. */
    @Override
    public void beansDefined(WeldManager manager) {
        List<Problem> problems = new ArrayList<>();
        Arrays.stream(setup.options().alternatives()).forEach(named -> checkAlternative(named, problems));
        replacements
                .unused(manager)
                .forEach(slot -> problems.add(new Problem(
                        "the @Replace field of the type " + slot,
                        "It replaces nothing: no bean, resource or injection point has that type with those qualifiers.",
                        "Give the field the type and the qualifiers that the beans inject, or remove it.")));
        Problems.throwIfAny(problems);
    }

    private void checkAlternative(Class<?> named, List<Problem> problems) {
        List<Bean<?>> own = requireNonNull(engine)
                .beans()
                .filter(bean ->
                        bean.getBeanClass() == named || bean.getStereotypes().contains(named))
                .toList();
        String where = "the alternative " + named.getName();
        if (own.stream().anyMatch(Bean::isAlternative)
                || setup.slots().stream().anyMatch(slot -> slot.raw().isAssignableFrom(named))) {
            return;
        }
        ClassCatalog.Entry found = explainer().catalog().find(named.getName());
        if (!own.isEmpty() || named.isAnnotation() || found == null) {
            problems.add(new Problem(
                    where,
                    named.isAnnotation()
                            ? "No alternative has this stereotype."
                            : "It is no alternative, and produces none.",
                    "Annotate it with @Alternative, or take it out of @GraftTest."));
        } else {
            Reason reason = explainer().whyNotABean(found);
            problems.add(new Problem(where, "It is no bean: it " + reason.why() + ".", reason.remedy()));
        }
    }

    Explainer explainer() {
        return requireNonNull(explainer);
    }

    AsyncEvents asyncEvents() {
        return asyncEvents;
    }

    Replacements replacements() {
        return replacements;
    }

    @Override
    public SteppedClock clock() {
        return clock;
    }

    @Override
    public void drive(Scheduled work) {
        clock.drive(work);
    }

    @Override
    public boolean leavesOut(Class<?> type) {
        return narrowedOut.contains(type.getName())
                || setup.slots().stream()
                        .anyMatch(slot -> slot.type() instanceof Class<?>
                                && slot.raw().isAssignableFrom(type)
                                && slot.fitsQualifiersOf(type));
    }

    @Override
    public boolean emptiesDatabases() {
        return setup.options().emptyDatabase();
    }
}

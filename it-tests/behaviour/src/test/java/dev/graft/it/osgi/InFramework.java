package dev.graft.it.osgi;

import dev.graft.it.OnFelix;
import dev.graft.it.harness.Bundles;
import dev.graft.it.harness.OsgiServer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;

/** Tests that share a framework with Graft and the greeters' API. The bundles of each are uninstalled after it. */
@OnFelix
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class InFramework {
    private final Deque<String> installed = new ArrayDeque<>();
    private long mark;

    OsgiServer framework;

    abstract OsgiServer create();

    @BeforeAll
    void startTheFramework() {
        framework = create().start();
        framework.installGraft();
        framework.run("start " + OsgiServer.GRAFT);
        Greeters.installApi(framework);
    }

    @BeforeEach
    void markTheLog() {
        mark = framework.process().mark();
    }

    @AfterEach
    void uninstall() {
        while (!installed.isEmpty()) {
            framework.run("uninstall " + installed.pop());
        }
        framework.run("refresh");
    }

    @AfterAll
    void stopTheFramework() {
        framework.close();
    }

    void install(JavaArchive bundle, Map<String, String> headers) {
        framework.install(bundle, headers);
        installed.push(Bundles.nameOf(bundle));
    }

    /** Returns what the start has logged. */
    String start(JavaArchive bundle, Map<String, String> headers) {
        install(bundle, headers);
        return framework.run("start " + Bundles.nameOf(bundle));
    }

    String start(JavaArchive bundle) {
        return start(bundle, Map.of());
    }

    /** What the framework has printed during this test. */
    String log() {
        return framework.process().output(mark);
    }
}

package dev.graft.tck;

import static org.testng.Assert.assertEquals;
import static org.testng.Assert.assertTrue;

import java.util.List;
import org.testng.TestNG;
import org.testng.annotations.Test;
import org.testng.reporters.XMLReporter;

/** Runs every second class of the TCK. One server deploys one archive at a time, so each half has a JVM and a server. */
public abstract class Half {
    private final int index;

    Half(int index) {
        this.index = index;
    }

    @Test
    public void passes() {
        // With two names, each half has a server of another kind.
        String[] servers = System.getProperty("server", "tomcat").split(",", -1);
        System.setProperty("server", servers[index % servers.length]);
        Summary summary = new Summary();
        TestNG run = new TestNG(false);
        run.setTestSuites(List.of("src/test/resources/suite.xml"));
        run.setOutputDirectory(System.getProperty("tck.reports") + "/half-" + (index + 1));
        run.addListener(new Selection(index));
        run.addListener(summary);
        run.addListener(new XMLReporter());
        run.run();
        assertEquals(summary.faults(), List.of());
        assertTrue(summary.passed() > 0 || !System.getProperty("tck.only", "").isEmpty(), "No test has run");
    }
}

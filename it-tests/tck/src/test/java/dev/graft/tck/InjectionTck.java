package dev.graft.tck;

import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.testng.Assert;
import org.testng.annotations.DataProvider;
import org.testng.annotations.Test;

/** The Jakarta Dependency Injection TCK. It runs in the server, and each of its results is one result here. */
public class InjectionTck {
    @DataProvider
    public Object[][] results() {
        JavaArchive tck = ShrinkWrap.createFromZipFile(
                JavaArchive.class,
                Project.libraries("jakarta.inject:jakarta.inject-tck:2.0.1")
                        .get(0)
                        .toFile());
        WebArchive war = ShrinkWrap.create(WebArchive.class, "injection.war")
                .addClass(Garage.class)
                .addAsWebInfResource(Wars.text(""), "beans.xml")
                .addAsResource(
                        Wars.text(Garage.Wiring.class.getName()),
                        "META-INF/services/jakarta.enterprise.inject.spi.Extension")
                .addAsLibrary(tck.addAsManifestResource(Wars.beansXml("all", ""), "beans.xml"))
                .addAsLibraries(Wars.files(Project.libraries("junit:junit:4.13.2")));
        try {
            return new Browser(TckServer.get().deploy(TestArchives.complete(war)))
                    .get("run")
                    .lines()
                    .map(line -> line.split(" ", 2))
                    .toArray(Object[][]::new);
        } finally {
            TckServer.get().undeploy("injection");
        }
    }

    @Test(dataProvider = "results")
    public void passes(String test, String outcome) {
        Assert.assertEquals(outcome, "passed", test);
    }
}

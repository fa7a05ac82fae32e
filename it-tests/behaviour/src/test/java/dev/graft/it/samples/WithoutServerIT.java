package dev.graft.it.samples;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.harness.Child;
import dev.graft.it.harness.Maven;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Projects that share no parent with Graft, and use graft-test and graft-se as the manual says. */
@Needs(Needs.Feature.ANY_ONE_SERVER)
@Exhaustive
class WithoutServerIT {
    private final Path project = Project.newFolder("outside");

    private void write(String... dependencies) {
        Project.write(project.resolve("pom.xml"), """
    <project><modelVersion>4.0.0</modelVersion><groupId>shop</groupId><artifactId>shop</artifactId><version>1</version>
      <properties><maven.compiler.release>17</maven.compiler.release></properties>
      <dependencies>%s</dependencies>
      <build><plugins>
        <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
        <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
        <plugin><artifactId>maven-surefire-plugin</artifactId><version>3.6.1</version></plugin>
        <plugin><groupId>org.codehaus.mojo</groupId><artifactId>exec-maven-plugin</artifactId><version>3.6.4</version></plugin>
      </plugins></build>
    </project>""".formatted(Arrays.stream(dependencies)
                .map(each -> each.replaceFirst("^graft-[\\w-]+", "dev.graft:$0:" + Project.version("graft")))
                .map(Maven::dependency)
                .collect(joining())));
        source(
                "main",
                "Counter",
                "@jakarta.enterprise.context.ApplicationScoped public class Counter { private int count; public int next() { return ++count; } }");
    }

    private void source(String tree, String name, String text) {
        Project.write(
                project.resolve("src/" + tree + "/java/shop/" + name + ".java"),
                "package shop; import jakarta.enterprise.inject.spi.CDI; import jakarta.inject.Inject; " + text);
    }

    private void test(String name, String annotation) {
        source("test", name, annotation + " class " + name + """
     {
      @Inject Counter counter;
      @org.junit.jupiter.api.RepeatedTest(2) void counts() {
        org.junit.jupiter.api.Assertions.assertEquals(3, counter.next() + CDI.current().select(Counter.class).get().next());
      }
    }""");
    }

    private String run(String... arguments) {
        return Maven.build(project, arguments);
    }

    @ParameterizedTest
    @CsvSource({"graft-servlet, 6.1.3", "graft-jetty, 5.10.5"})
    void testsNeedNoOtherDependency(String graft, String junit) {
        write(graft + ":compile", "graft-test:test", "org.junit.jupiter:junit-jupiter:" + junit + ":test");
        test("CounterTest", "@dev.graft.test.GraftTest");
        assertThat(run("test")).contains("Tests run: 2, Failures: 0, Errors: 0, Skipped: 0");
    }

    @Test
    void aFirstTestPassesWithTheStarter() {
        write(
                "graft-web-profile:compile",
                "graft-test:test",
                "jakarta.platform:jakarta.jakartaee-web-api:10.0.0:provided",
                "org.junit.jupiter:junit-jupiter:5.14.5:test");
        source("test", "FirstTest", """
        @dev.graft.test.GraftTest class FirstTest {
            record Price(@jakarta.validation.constraints.DecimalMin("1") int euros) {}
            @Inject jakarta.validation.Validator validator;
            @org.junit.jupiter.api.Test void starts() {
                org.junit.jupiter.api.Assertions.assertEquals("must be greater than or equal to 1", validator.validate(new Price(0)).iterator().next().getMessage());
            }
        }""");

        assertThat(run("test")).contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0");
    }

    @Test
    void aNamedModuleNeedsNoBeansXml() {
        Path module = project.resolve("shop");
        Wars.unpack(
                Wars.export(
                        Sources.compile(
                                "shop.jar",
                                "@ApplicationScoped public class Counter { public int next() { return 1; } }",
                                "public class Main { public static void main(String[] arguments) { try (var container = jakarta.enterprise.inject.se.SeContainerInitializer.newInstance().initialize()) { System.out.println(\"counted \" + container.select(Counter.class).get().next()); } } }"),
                        project),
                module);
        Path descriptor = Project.write(project.resolve("module-info.java"), "open module shop {}");
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-d", module.toString(), descriptor.toString()))
                .isZero();
        write("graft-se:compile");
        run("org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath", "-Dmdep.outputFile=libraries");
        List<String> command = Child.java();
        command.addAll(List.of(
                "-cp",
                Project.io(() -> Files.readString(project.resolve("libraries"))),
                "-p",
                module.toString(),
                "--add-reads",
                "shop=ALL-UNNAMED",
                "-m",
                "shop/shop.Main"));

        try (Child program = new Child(project, command)) {
            assertThat(program.awaitExit()).as(() -> program.output(0)).isZero();
            assertThat(program.output(0)).contains("counted 1");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"alphabetical", "reversealphabetical"})
    void weldJunitRunsBeforeAndAfter(String order) {
        write(
                "graft-servlet:compile",
                "graft-test:test",
                "org.junit.jupiter:junit-jupiter:5.14.5:test",
                "org.jboss.weld:weld-junit5:5.0.3.Final:test");
        for (String round : List.of("A", "B")) {
            test(round + "GraftTest", "@dev.graft.test.GraftTest");
            test(round + "WeldTest", "@org.jboss.weld.junit5.auto.EnableAutoWeld");
        }
        assertThat(run("test", "-Dsurefire.runOrder=" + order))
                .contains("Tests run: 8, Failures: 0, Errors: 0, Skipped: 0");
    }

    @Test
    void theBeansOfATestJarCountAndNothingIsWrittenOutsideTheBuild() {
        write(
                "graft-servlet:compile",
                "graft-ejb:compile",
                "graft-test:test",
                "org.junit.jupiter:junit-jupiter:6.1.3:test");
        source("main", "Night", "@jakarta.ejb.Singleton public class Night { @jakarta.ejb.Schedule void sweep() {} }");
        source("test", "JarTest", """
    @dev.graft.test.GraftTest class JarTest {
      @Inject java.util.function.Supplier<String> word;
      @org.junit.jupiter.api.Test void hasTheAlternative() { org.junit.jupiter.api.Assertions.assertEquals("from the jar", word.get()); }
    }""");
        source(
                "main",
                "Word",
                "@jakarta.enterprise.context.Dependent class Word implements java.util.function.Supplier<String> { public String get() { return \"own\"; } }");
        Path jar = Wars.export(
                dev.graft.it.sources.Sources.compile(
                        "fixtures.jar",
                        "package fixtures; @Alternative @Priority(1) @Dependent class Other implements java.util.function.Supplier<String> { public String get() { return \"from the jar\"; } }"),
                Project.newFolder("jar"));
        assertThat(run("test", "-Dmaven.test.additionalClasspath=" + jar))
                .contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0");
        assertThat(Project.list(project))
                .map(file -> file.getFileName().toString())
                .filteredOn(name -> !name.startsWith("output-"))
                .containsExactly("pom.xml", "src", "target");
    }

    @Test
    void theBeansXmlOfTheTestsSelectsForTheApplicationToo() {
        write("graft-servlet:compile", "graft-test:test", "org.junit.jupiter:junit-jupiter:6.1.3:test");
        source("main", "Till", "@jakarta.enterprise.context.Dependent class Till { @Inject Counter counter; }");
        source(
                "test",
                "Stuck",
                "@jakarta.enterprise.inject.Alternative @jakarta.enterprise.context.Dependent class Stuck extends Counter { public int next() { return 7; } }");
        source(
                "test",
                "TillTest",
                "@dev.graft.test.GraftTest class TillTest { @org.junit.jupiter.api.Test void isStuck(Till till) { org.junit.jupiter.api.Assertions.assertEquals(7, till.counter.next()); } }");
        Project.write(
                project.resolve("src/test/resources/META-INF/beans.xml"),
                "<beans><alternatives><class>shop.Stuck</class></alternatives></beans>");
        assertThat(run("test")).contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0");
    }

    @Test
    void resourcesAreReplacedWithoutTheirAddons() {
        write(
                "graft-servlet:compile",
                "graft-test:test",
                "org.junit.jupiter:junit-jupiter:6.1.3:test",
                "jakarta.ejb:jakarta.ejb-api:4.0.1:provided",
                "jakarta.persistence:jakarta.persistence-api:3.2.0:provided",
                "org.mockito:mockito-core:5.24.0:test");
        source("test", "DeskTest", """
    import static org.mockito.Mockito.*; import dev.graft.test.*; import jakarta.ejb.*; import jakarta.persistence.*;
    @GraftTest class DeskTest {
      @jakarta.enterprise.context.ApplicationScoped static class Desk {
        @jakarta.annotation.Resource TimerService timers; @PersistenceContext EntityManager entities; @EJB Runnable job;
        void work() { timers.getTimers(); entities.flush(); job.run(); }
      }
      @Replace TimerService timers = mock(); @Replace EntityManager entities = mock(); @Replace Runnable job = mock();
      @org.junit.jupiter.api.Test void works(Desk desk) { desk.work(); verify(timers).getTimers(); verify(entities).flush(); verify(job).run(); }
    }""");
        assertThat(run("test")).contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0");
    }

    @Test
    void aProgramRunsSessionBeansAndEnds() {
        write("graft-se:compile", "graft-ejb:compile");
        source(
                "main",
                "Job",
                "@jakarta.ejb.Stateless public class Job { @Inject Counter counter; public int run() { return counter.next(); } }");
        source("main", "Main", """
    public class Main {
      public static void main(String[] arguments) {
        try (var container = jakarta.enterprise.inject.se.SeContainerInitializer.newInstance().initialize()) {
          System.out.println("The job gives " + container.select(Job.class).get().run());
        }
      }
    }""");
        assertThat(run(
                        "compile",
                        "exec:exec",
                        "-Dexec.executable=" + Child.java().get(0),
                        "-Dexec.args=-cp %classpath shop.Main"))
                .contains("Graft started /main", "The job gives 1");
    }
}

package dev.graft.it.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.graft.it.harness.Browser;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Server;
import dev.graft.it.harness.ServerKind;
import dev.graft.it.harness.TomcatServer;
import dev.graft.it.harness.Wars;
import dev.graft.it.sources.Sources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.ByteArrayAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;

/** One contender's application, unpacked in a stock Tomcat that is started again and again. */
final class StartCost implements AutoCloseable {
    private final Server server = Contender.server(ServerKind.TOMCAT);

    private final Past past;

    StartCost(Contender contender, JavaArchive classes, List<Path> libraries, Past past) {
        this.past = past;
        Path war = Wars.export(
                contender.war().merge(classes, "WEB-INF/classes"), server.base().resolve("upload"));
        Path folder = server.base().resolve("webapps/app");
        Wars.unpack(war, folder);
        for (Path jar : libraries) {
            Project.io(() -> Files.copy(
                    jar, Files.createDirectories(folder.resolve("WEB-INF/lib")).resolve(jar.getFileName())));
        }
        Project.delete(server.base().resolve("conf/Catalina/localhost/manager.xml"));
        ((TomcatServer) server)
                .edit(
                        "logging.properties",
                        "^",
                        "dev.graft.level = CONFIG\njava.util.logging.ConsoleHandler.level = CONFIG\n");
    }

    /** Beans that each inject the one before, and plain classes. They are copies of compiled templates under new names. */
    static JavaArchive classes(int beans, int plain) {
        JavaArchive templates = Sources.compile(
                "templates.jar",
                "@ApplicationScoped public class Bean00000 { public int depth() { return 0; } }",
                "@ApplicationScoped public class BeanXXXXX { @Inject BeanYYYYY before; public int depth() { return before.depth() + 1; } }",
                "public class BeanYYYYY { public int depth() { return 0; } }",
                "public class PlainXXXXX { private String name; public String name() { return name; } }");
        JavaArchive classes = ShrinkWrap.create(JavaArchive.class);
        copy(templates, "Bean00000", 0, classes);
        // The application has four beans of its own.
        IntStream.range(1, beans - 4).forEach(number -> copy(templates, "BeanXXXXX", number, classes));
        IntStream.range(0, plain).forEach(number -> copy(templates, "PlainXXXXX", number, classes));
        return classes;
    }

    private static void copy(JavaArchive templates, String template, int number, JavaArchive into) {
        UnaryOperator<String> rename =
                text -> text.replace("XXXXX", "%05d".formatted(number)).replace("YYYYY", "%05d".formatted(number / 2));
        byte[] bytes = Project.io(() -> templates
                .get("shop/" + template + ".class")
                .getAsset()
                .openStream()
                .readAllBytes());
        into.add(
                new ByteArrayAsset(rename.apply(new String(bytes, ISO_8859_1)).getBytes(ISO_8859_1)),
                "shop/" + rename.apply(template) + ".class");
    }

    /** Takes the start that comes before those that count, if there is to be one. */
    void prepare() {
        if (past == Past.AN_EARLIER_START) {
            double unused = measure();
        } else if (past == Past.A_CLASS_DATA_ARCHIVE) {
            shareClassData();
        }
    }

    private void forgetIfFirst() {
        if (past == Past.NONE) {
            Project.delete(server.base().resolve("work"));
        }
    }

    /** Seconds from the launch to the answer of the first request that calls beans. */
    double measure() {
        forgetIfFirst();
        long began = System.nanoTime();
        new Browser(server.start().uri("app")).get("beans");
        double seconds = (double) (System.nanoTime() - began) / 1e9;
        server.process().kill();
        server.stop();
        return seconds;
    }

    /** Takes one more start, and has to be the last thing to do. */
    void profile(String title) {
        forgetIfFirst();
        server.withOptions(Profiles.optionFor(title));
        new Browser(server.start().uri("app")).get("beans");
        server.stop();
    }

    /** The seconds of the last start that Graft has spent in the phases which are not Weld's. */
    double outsideWeld() {
        return Pattern.compile("(?:Discovery|Checking components|Connecting to the server)=(\\d+)")
                        .matcher(server.process()
                                .await(0, "Milliseconds of each phase.*")
                                .group())
                        .results()
                        .mapToInt(phase -> Integer.parseInt(phase.group(1)))
                        .sum()
                / 1000.0;
    }

    /** Records the classes of one start, and has later starts map them from that archive. */
    private void shareClassData() {
        String archive = server.base().resolve("classes.jsa").toString();
        server.withOptions("-XX:ArchiveClassesAtExit=" + archive);
        new Browser(server.start().uri("app")).get("beans");
        server.stop();
        server.java().set(server.java().size() - 1, "-XX:SharedArchiveFile=" + archive);
    }

    @Override
    public void close() {
        server.close();
    }

    /** What a start can build on. */
    enum Past {
        NONE,
        /** It has left Graft's index, which is the same that a build writes. */
        AN_EARLIER_START,
        A_CLASS_DATA_ARCHIVE
    }
}

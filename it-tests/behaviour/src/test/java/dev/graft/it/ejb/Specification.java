package dev.graft.it.ejb;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graft.it.app.Actions;
import dev.graft.it.ejb.spec.BeanChecks;
import dev.graft.it.ejb.spec.CallerChecks;
import dev.graft.it.ejb.spec.Chapter;
import dev.graft.it.ejb.spec.DescriptorChecks;
import dev.graft.it.ejb.spec.Expect;
import dev.graft.it.ejb.spec.InterceptorChecks;
import dev.graft.it.ejb.spec.StatefulChecks;
import dev.graft.it.ejb.spec.TimerChecks;
import dev.graft.it.ejb.spec.TransactionChecks;
import dev.graft.it.harness.Browser;
import dev.graft.it.harness.PersistenceJars;
import dev.graft.it.harness.Project;
import dev.graft.it.harness.Wars;
import dev.graft.it.persistence.Persistent;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.DynamicTest;

/** The application that checks a container against the chapters of the specification, and its tests. */
final class Specification {
    private static final List<Class<?>> CHAPTERS = List.of(
            BeanChecks.class,
            StatefulChecks.class,
            TransactionChecks.class,
            InterceptorChecks.class,
            CallerChecks.class,
            TimerChecks.class,
            DescriptorChecks.class);

    private Specification() {}

    /** With H2, and with nothing else that a full server has. */
    static WebArchive war() {
        return Persistent.withUnits(
                ShrinkWrap.create(WebArchive.class, "spec.war")
                        .addPackage(Chapter.class.getPackage())
                        .addClass(Actions.class)
                        .addAsWebInfResource("ejb/ejb-jar.xml", "ejb-jar.xml")
                        .setWebXML(Wars.webXml("""
                                <login-config><auth-method>BASIC</auth-method><realm-name>test</realm-name></login-config>
                                <security-role><role-name>member</role-name></security-role>"""))
                        .addAsLibraries(Wars.files(Project.libraries(PersistenceJars.H2))),
                Persistent.unit("notes", "<jta-data-source>java:app/notes</jta-data-source>", Persistent.CREATE));
    }

    static Stream<DynamicTest> tests(URI application, Function<Expect, String> expected, UnaryOperator<String> tidy) {
        return CHAPTERS.stream()
                .flatMap(chapter ->
                        Arrays.stream(chapter.getDeclaredMethods()).sorted(Comparator.comparing(Method::getName)))
                .filter(check -> check.isAnnotationPresent(Expect.class))
                .map(check -> {
                    String path = check.getDeclaringClass().getSimpleName() + "/" + check.getName();
                    return DynamicTest.dynamicTest(
                            path,
                            () -> assertThat(tidy.apply(new Browser(application).get(path)))
                                    .as(path)
                                    .isEqualTo(expected.apply(check.getAnnotation(Expect.class))));
                });
    }
}
